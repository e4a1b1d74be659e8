#include "stomata/optimized/grammar/split_grammar.hpp"

#include <array>
#include <tuple>

#include "stomata/optimized/forest/forest.hpp"

namespace stomata::optimized {
namespace {

/// A head and one or two children; the second may be kNone.
using Production = std::tuple<Id, Id, Id>;

/// Costs for the productions such that each rule's add up to no more than its own. From equal
/// shares, each production then takes up the slack that all its rules leave.
std::vector<Cost> share_costs(const std::vector<std::vector<Id>>& uses,
                              const std::vector<Cost>& rule_costs, Id productions) {
  std::vector<Cost> costs(productions, kImpossible);
  for (Id rule = 0; rule < uses.size(); ++rule) {
    const Cost share = std::floor(rule_costs[rule] / static_cast<Cost>(uses[rule].size()));
    for (const Id production : uses[rule]) costs[production] = std::min(costs[production], share);
  }
  const Groups<Id> rules_of(productions, [&](auto add) {
    for (Id rule = 0; rule < uses.size(); ++rule) {
      for (const Id production : uses[rule]) add(production, rule);
    }
  });
  for (Id production = 0; production < productions; ++production) {
    Cost slack = kImpossible;
    for (const Id rule : rules_of[production]) {
      Cost left = rule_costs[rule];
      for (const Id other : uses[rule]) left -= costs[other];
      slack = std::min(slack, left / static_cast<Cost>(std::ranges::count(uses[rule], production)));
    }
    costs[production] = slack == kImpossible ? 0 : costs[production] + std::floor(slack);
  }
  return costs;
}

std::vector<SplitGrammar::Unary> children_first(const std::vector<SplitGrammar::Unary>& unaries,
                                                Id symbols) {
  Budget budget(Limits::none());
  Forest graph(budget);
  std::vector<Id> all;
  while (all.size() < symbols) all.push_back(graph.add_node());
  for (Id i = 0; i < unaries.size(); ++i) graph.add({unaries[i].head, unaries[i].child, kNone, i});
  std::vector<SplitGrammar::Unary> sorted;
  const OrderedForest ordered(graph, all, budget);
  for (const Edge& edge : ordered.edges()) sorted.push_back(unaries[edge.label]);
  return sorted;
}

}  // namespace

SplitGrammar::SplitGrammar(const BinaryGrammar& grammar, const std::vector<Cost>& rule_costs,
                           const std::vector<Id>& classes) {
  HashMap<std::uint64_t, Id> shared;
  for (const auto& [fan_out, original] : grammar.nonterminals) {
    const Id first =
        original == kNone
            ? symbols
            : shared.try_emplace(pair_key(classes[original], fan_out), symbols).first->second;
    first_symbol.push_back(first);
    if (first == symbols) symbols += fan_out;
  }

  Interner<Production> productions;
  HashMap<std::uint64_t, Id> prefixes;
  const auto prefix = [&](Id left, Id right) {
    const auto [entry, added] = prefixes.try_emplace(pair_key(left, right), symbols);
    if (added) productions({symbols++, left, right});
    return entry->second;
  };
  std::vector<std::vector<Id>> uses;
  for (const BinaryGrammar::Rule& rule : grammar.rules) {
    has_empty =
        has_empty || rule.left == BinaryGrammar::kEmpty || rule.right == BinaryGrammar::kEmpty;
    Id head = first_symbol[rule.head];
    std::array next{first_symbol[rule.left],
                    rule.right == kNone ? kNone : first_symbol[rule.right]};
    Id left = kNone;
    Id right = kNone;
    uses.emplace_back();
    for (const char token : grammar.yields[rule.yield] + ",") {
      if (token == ',') {
        uses.back().push_back(
            productions({head++, std::exchange(left, kNone), std::exchange(right, kNone)}));
        continue;
      }
      if (right != kNone) left = prefix(left, right);
      (left == kNone ? left : right) = next.at(token - '0')++;
    }
  }

  const std::vector<Cost> costs = share_costs(uses, rule_costs, count(productions));
  std::vector<std::tuple<Id, Id, Id, Cost>> binaries;
  for (Id i = 0; i < productions.size(); ++i) {
    const auto [head, left, right] = productions[i];
    if (right != kNone) binaries.emplace_back(left, right, head, costs[i]);
    if (right == kNone && left != head) unaries.push_back({head, left, costs[i]});
  }
  std::ranges::sort(binaries);
  std::vector<std::pair<Id, Head>> entries;
  for (const auto& [left, right, head, cost] : binaries) {
    if (pairs.empty() || pairs.back().left != left || pairs.back().right != right)
      pairs.push_back({left, right});
    entries.emplace_back(count(pairs) - 1, Head{head, cost});
  }
  heads = {pairs.size(), entries};
  unaries = children_first(unaries, symbols);
}

}  // namespace stomata::optimized
