#include "stomata/optimized/grammar/split_grammar.hpp"

#include <array>
#include <tuple>

namespace stomata::optimized {
namespace {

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

}  // namespace

SplitGrammar::SplitGrammar(const BinaryGrammar& grammar, const std::vector<Cost>& rule_costs,
                           const std::vector<Id>& classes, Budget& budget)
    : spans(split(grammar, rule_costs, classes, budget)),
      has_empty(!spans.users[BinaryGrammar::kEmpty].empty()) {
  if (!spans.circuit) return;
  for (const double cost : spans.least_costs([&](Id label) { return costs[label]; }))
    circuit_costs.push_back(static_cast<Cost>(cost));
}

SpanGrammar SplitGrammar::split(const BinaryGrammar& grammar, const std::vector<Cost>& rule_costs,
                                const std::vector<Id>& classes, Budget& budget) {
  Id symbols = 0;
  HashMap<std::uint64_t, Id> shared;
  for (const auto& [fan_out, original] : grammar.nonterminals) {
    const Id first =
        original == kNone
            ? symbols
            : shared.try_emplace(pair_key(classes[original], fan_out), symbols).first->second;
    first_symbol.push_back(first);
    if (first == symbols) symbols += fan_out;
  }

  Interner<std::tuple<Id, Id, Id>> productions;
  HashMap<std::uint64_t, Id> prefixes;
  const auto prefix = [&](Id left, Id right) {
    const auto [entry, added] = prefixes.try_emplace(pair_key(left, right), symbols);
    if (added) productions({symbols++, left, right});
    return entry->second;
  };
  std::vector<std::vector<Id>> uses;
  for (const BinaryGrammar::Rule& rule : grammar.rules) {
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

  costs = share_costs(uses, rule_costs, count(productions));
  std::vector<Production> labelled;
  for (const auto& [head, left, right] : productions.values())
    labelled.push_back({head, left, right, count(labelled)});
  return {symbols, std::move(labelled), budget};
}

}  // namespace stomata::optimized
