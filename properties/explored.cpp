#include "stomata/properties/explored.hpp"

#include <fmt/core.h>

#include "stomata/analysis/exploration/open_engine.hpp"
#include "stomata/optimized/traits.hpp"
#include "stomata/properties/differential/questions.hpp"

namespace stomata::properties {
namespace {

/// `pairs` is total and joins neighbours. `half` is injective and keeps the nearer half. Returns
/// their images.
std::vector<std::vector<Symbol>> add_stand_ins(StorageDescription& storage,
                                               const std::vector<Symbol>& configurations) {
  std::vector<std::vector<Symbol>> images;
  for (const bool total : {true, false}) {
    const std::string kind = total ? "pairs" : "half";
    std::string name = kind;
    while (storage.strategies.contains(name)) name += "'";
    auto& table = storage.strategies[name];
    for (std::size_t i = 0; i < (total ? configurations.size() : configurations.size() / 2 + 1);
         ++i)
      table[configurations[i]] = fmt::format("{} {}", name, total ? i / 2 : i);
    images.push_back(analysis::images_under(table, configurations));
  }
  return images;
}

}  // namespace

ExploredStorage::ExploredStorage(analysis::OpenStorage storage,
                                 const std::vector<analysis::OpenChain>& chains, std::size_t most)
    : storage_(std::make_shared<const analysis::OpenStorage>(std::move(storage))), seen_(storage_) {
  Budget budget(Limits::none());
  seen_.widen(most, budget);
  tables_ = seen_.known();
  for (const analysis::OpenChain& chain : chains) {
    std::vector<Symbol> configurations = tables_.symbols;
    for (const analysis::OpenStrategy& strategy : chain) {
      const std::map<Symbol, Symbol> table = analysis::table_of(strategy, configurations);
      tables_.strategies[strategy.name].insert(table.begin(), table.end());
      configurations = images_.emplace_back(analysis::images_under(table, configurations));
    }
    if (!chain.empty()) first_steps_.push_back({chain[0].name});
  }
}

Scope ExploredStorage::scope_from(Scope scope) const {
  scope.tables = tables_;
  if (seen_.complete()) return scope;
  scope.is_decisive = [conceivable = seen_.conceivable()](const Instance& instance) {
    AutomatonDescription upper = instance.automaton();
    upper.storage = conceivable;
    const optimized::Engine below(instance.automaton(), {.limits = kQuickOptimizedLimits});
    const optimized::Engine above(upper, {.limits = kQuickOptimizedLimits});
    return std::ranges::all_of(instance.words, [&](const Word& word) {
      return analysis::bounds_meet(upper, below.weight_to(word, Precision::full),
                                   above.weight_to(word, Precision::full));
    });
  };
  return scope;
}

Scope ExploredStorage::scope_against(Scope scope, const analysis::OpenChain& right) const {
  scope.tables = tables_;
  Chain names;
  for (const analysis::OpenStrategy& strategy : right) names.push_back({strategy.name});
  scope.is_decisive = [storage = storage_, right, names](const Instance& instance) {
    const AutomatonDescription& automaton = instance.automaton();
    const optimized::Engine part(automaton, {.approx = names, .limits = kQuickOptimizedLimits});
    const analysis::OpenEngine whole({*storage, automaton}, right,
                                     {.seconds = kNoClock, .effort = 0.1});
    return std::ranges::all_of(instance.words, [&](const Word& word) {
      return analysis::bounds_meet(automaton, part.weight_to(word, Precision::full),
                                   whole.weight(word, Precision::full));
    });
  };
  return scope;
}

Scope ExploredStorage::scope_for(const Claim& claim, Scope scope,
                                 std::vector<std::string>& notes) const {
  scope = scope_from(std::move(scope));
  const std::optional<std::string> lack = why_inapplicable(claim, scope);
  if (!lack) return scope;
  StorageDescription& tables = scope.tables.value();
  for (const std::vector<Symbol>& image : images_) add_stand_ins(tables, image);
  if (!images_.empty() && !why_inapplicable(claim, scope)) {
    notes.push_back(*lack + ", so `pairs` and `half` are added after the given ones");
    return scope;
  }
  for (const std::vector<Symbol>& image : add_stand_ins(tables, tables_.symbols))
    add_stand_ins(tables, image);
  notes.push_back(*lack + ", so it is tested with `pairs` and `half`");
  for (const StrategyDescription& strategy : first_steps_) {
    const optimized::Traits traits = optimized::traits(tables_, {strategy});
    for (const std::string& hypothesis : claim.hypotheses) {
      const std::string& why =
          hypothesis == "total" ? traits.why_not_total : traits.why_not_injective;
      if (hypothesis != "positive-order" && !why.empty())
        notes.push_back(fmt::format("{} is not {}: {}", strategy.name, hypothesis, why));
    }
  }
  return scope;
}

}  // namespace stomata::properties
