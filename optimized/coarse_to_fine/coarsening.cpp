#include "stomata/optimized/coarse_to_fine/coarsening.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace stomata::optimized {
namespace {

/// Costs for the productions, such that those of each rule add up to no more than the rule's cost.
/// They start as equal shares, and each then rises by the slack that all its rules leave.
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

CostGrammar with_whole_costs(BinaryGrammar binary, const Weights& weights, double units_per_cost) {
  CostGrammar fine{std::move(binary)};
  for (const BinaryGrammar::Rule& rule : fine.binary.rules)
    fine.costs.push_back(
        static_cast<Cost>(std::floor(weights.pruning_cost(rule.label) * units_per_cost)));
  for (const auto& nonterminal : fine.binary.nonterminals)
    fine.components.push_back(nonterminal.fan_out);
  return fine;
}

CostGrammar merge_classes(const CostGrammar& fine, const std::vector<Id>& classes) {
  CostGrammar coarse{{.yields = fine.binary.yields}};
  Interner<std::pair<Id, Id>> merged;
  for (Id x = 0; x < fine.binary.nonterminals.size(); ++x) {
    const Id original = fine.binary.nonterminals[x].original;
    coarse.images.push_back(original == kNone ? merged({kNone, x})
                                              : merged({classes[original], fine.components[x]}));
    if (coarse.images.back() < coarse.components.size()) continue;
    coarse.binary.nonterminals.push_back(fine.binary.nonterminals[x]);
    coarse.components.push_back(fine.components[x]);
  }
  const auto image = [&](Id x) { return x == kNone ? kNone : coarse.images[x]; };
  Interner<std::tuple<Id, Id, Id, Id>> rules;
  for (Id i = 0; i < fine.costs.size(); ++i) {
    const auto& [head, left, right, yield, label, mirrored] = fine.binary.rules[i];
    const Id rule = rules({image(head), image(left), image(right), yield});
    if (rule == coarse.costs.size()) {
      coarse.binary.rules.push_back({image(head), image(left), image(right), yield, rule});
      coarse.costs.push_back(kImpossible);
    }
    coarse.costs[rule] = std::min(coarse.costs[rule], fine.costs[i]);
  }
  return coarse;
}

CostGrammar split_components(const CostGrammar& fine) {
  CostGrammar coarse;
  const auto add_nonterminal = [&](Id original, Id component) {
    coarse.binary.nonterminals.push_back({1, original});
    coarse.components.push_back(component);
    return count(coarse.components) - 1;
  };
  Interner<std::pair<Id, Id>> components;
  for (Id x = 0; x < fine.binary.nonterminals.size(); ++x) {
    const auto [fan_out, original] = fine.binary.nonterminals[x];
    coarse.images.push_back(count(coarse.components));
    for (Id m = 0; m < fan_out; ++m) add_nonterminal(original, components({fine.components[x], m}));
  }

  Interner<std::tuple<Id, Id, Id>> productions;
  HashMap<std::uint64_t, Id> prefixes;
  const auto prefix = [&](Id left, Id right) {
    const auto [entry, added] = prefixes.try_emplace(pair_key(left, right));
    if (added) productions({entry->second = add_nonterminal(kNone, 0), left, right});
    return entry->second;
  };
  std::vector<std::vector<Id>> uses;
  for (const BinaryGrammar::Rule& rule : fine.binary.rules) {
    Id head = coarse.images[rule.head];
    std::array next{coarse.images[rule.left],
                    rule.right == kNone ? kNone : coarse.images[rule.right]};
    Id left = kNone;
    Id right = kNone;
    uses.emplace_back();
    for (const char token : fine.binary.yields[rule.yield] + ",") {
      if (token == ',') {
        uses.back().push_back(
            productions({head++, std::exchange(left, kNone), std::exchange(right, kNone)}));
        continue;
      }
      if (right != kNone) left = prefix(left, right);
      (left == kNone ? left : right) = next.at(token - '0')++;
    }
  }
  coarse.costs = share_costs(uses, fine.costs, count(productions));
  for (const auto& [head, left, right] : productions.values()) {
    coarse.binary.rules.push_back({head, left, right,
                                   coarse.binary.yields(right == kNone ? "0" : "01"),
                                   count(coarse.binary.rules)});
  }
  return coarse;
}

}  // namespace stomata::optimized
