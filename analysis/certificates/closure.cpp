#include "stomata/analysis/certificates/closure.hpp"

#include <queue>
#include <unordered_map>
#include "stomata/reference/computable/declared/valuation.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {

using certificates::Evidence;

Evidence closure(const certificates::Subject& subject, Evidence evidence,
                 const certificates::Input& input, const certificates::CoarseBounds* bounds,
                 const std::vector<bool>& absent, std::size_t most) {
  using certificates::Item;
  constexpr std::int64_t kTaken = -1;
  std::unordered_map<Item, std::int64_t> costs;
  // Among items of one cost, the one that was found first.
  using Entry = std::tuple<std::int64_t, std::size_t, decltype(costs)::value_type*>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> agenda;
  std::size_t offers = 0;
  const certificates::Derive derive = [&](const Item& head, certificates::Step step) {
    charge(4);
    if (step.label < absent.size() && absent[step.label]) return;
    const std::int64_t cost = bounds != nullptr ? cost_of(step, *bounds, evidence.costs) : 0;
    if (bounds != nullptr && !bounds->admits(head, cost)) return;
    const auto [entry, is_new] = costs.try_emplace(head, cost);
    if (!is_new && entry->second <= cost) return;
    if (costs.size() > most) throw GaveUp("the evidence would have too many items", Cause::effort);
    entry->second = cost;
    agenda.emplace(cost, offers++, &*entry);
  };
  const auto system = subject.system(evidence.method, input);
  for (system->begin(derive); !agenda.empty();) {
    auto& [item, cost] = *std::get<2>(agenda.top());
    agenda.pop();
    if (cost == kTaken) continue;
    if (bounds != nullptr) evidence.costs.push_back(static_cast<certificates::Index>(cost));
    cost = kTaken;
    evidence.items.push_back(item);
    if (!item.empty())
      system->take(item, static_cast<certificates::Index>(evidence.items.size() - 1), derive);
  }
  return evidence;
}

std::vector<EvidenceMethod> item_methods(const certificates::Subject& subject,
                                         const Limits& limits) {
  using enum Evidence::About;
  using enum Evidence::Method;
  if (subject.grammar() != nullptr) return {{itself, spans}};
  const reference::DataStorage& storage = subject.automaton().m.storage;
  if (storage.configurations.largest) return {{itself, configurations}};
  // On an infinite storage there may be no end of configurations.
  const auto most = static_cast<std::size_t>(std::clamp(2e5 * limits.effort, 1e3, 1e12));
  if (storage.initial.is<reference::Valuation>()) return {{itself, configurations, most}};
  if (storage.initial.is<reference::Tree>())
    return {{cf, summaries}, {itself, configurations, most}};
  return {{itself, summaries}, {itself, configurations, most}};
}

}  // namespace stomata::analysis
