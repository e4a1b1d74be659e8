#include <fmt/core.h>

#include "stomata/optimized/automaton/pruning.hpp"
#include "stomata/optimized/forest/ranking.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/properties/white_box/white_box.hpp"

namespace stomata::properties {
namespace {

using optimized::Edge;
using optimized::Id;
using optimized::kNone;

/// The rules of up to two children that have a derivation. A nonterminal is a node.
optimized::Forest skeleton_of(const Grammar& grammar, const optimized::Weights& weights,
                              Budget& budget) {
  optimized::Forest forest(budget);
  while (forest.nodes() < grammar.nonterminals.size()) forest.add_node();
  std::set<Id> derived{kNone};
  std::set<Id> added;
  for (std::size_t round = 0; round <= grammar.nonterminals.size(); ++round) {
    for (Id i = 0; i < grammar.rules.size(); ++i) {
      std::vector<Id> tails = grammar.rules[i].children;
      if (tails.size() > 2 || weights.is_zero(i)) continue;
      tails.resize(2, kNone);
      if (!derived.contains(tails[0]) || !derived.contains(tails[1]) || !added.insert(i).second)
        continue;
      forest.add({grammar.rules[i].head, tails[0], tails[1], i});
      derived.insert(grammar.rules[i].head);
    }
  }
  for (const Id start : grammar.start) {
    if (derived.contains(start)) forest.accept(start);
  }
  return forest;
}

double longest_from(const optimized::Forest& forest, Id node) {
  double most = 0;
  for (const Edge& edge : forest.edges()) {
    if (edge.head != node) continue;
    most = std::max(most, longest_from(forest, edge.left) + longest_from(forest, edge.right) +
                              (edge.label == kNone ? 0 : 1));
  }
  return most;
}

/// For each label, the least cost of a derivation of the goal that has it.
std::map<Id, long double> least_through(const optimized::Forest& forest,
                                        const optimized::Weights& weights) {
  std::map<Id, long double> inside{{kNone, 0}};
  std::map<Id, long double> outside{{forest.goal(), 0}};
  std::map<Id, long double> through;
  const auto at = [](auto& costs, Id key) -> long double& {
    return costs.try_emplace(key, HUGE_VAL).first->second;
  };
  lower_to_fixed_point([&](auto lower) {
    for (const auto& [head, left, right, label] : forest.edges()) {
      const long double own = weights.pruning_cost(label);
      lower(at(inside, head), own + at(inside, left) + at(inside, right));
      lower(at(outside, left), own + at(outside, head) + at(inside, right));
      lower(at(outside, right), own + at(outside, head) + at(inside, left));
      lower(at(through, label), own + at(outside, head) + at(inside, left) + at(inside, right));
    }
  });
  return through;
}

/// A cost's error must be small, and the bounds from either side must allow for it.
Verdict costs_hold(const Grammar& grammar, const optimized::Weights& weights) {
  for (Id i = 0; weights.has_costs() && i < grammar.rules.size(); ++i) {
    const optimized::Rounded cost = weights.cost(i);
    if (cost.error > std::max(1e-15 * std::abs(cost.value), 1e-199))
      return Verdict::failed(
          fmt::format("the cost of rule {} has the error {}", i + 1, cost.error));
    if (weights.prunable() && !weights.is_zero(i) &&
        !(weights.pruning_cost(i) <= std::max(0.0, cost.value - cost.error) &&
          weights.pruning_cost(i) >= cost.value - 2 * cost.error &&
          weights.cost_above({i, i}) >= 2 * (cost.value + cost.error) &&
          weights.cost_above({i, i}) <= 2.001 * (cost.value + cost.error))) {
      return Verdict::failed(
          fmt::format("the bounds on the cost of rule {} are not about it", i + 1));
    }
  }
  return {};
}

/// The error of a sum of costs is that of its terms, and just what each addition has lost.
Verdict sums_of_costs_hold(const optimized::Weights& weights, Budget& budget) {
  optimized::CostRanking ranking(weights, 0, budget);
  optimized::CostRanking::Value sum;
  for (Id i = 0; weights.has_costs() && i < weights.labels(); ++i) {
    const optimized::Rounded cost = weights.cost(i);
    if (std::isinf(cost.value)) continue;
    const optimized::CostRanking::Value next = ranking.combine(sum, {}, i);
    const mpq_class lost = abs(mpq_class(sum.cost) + mpq_class(cost.value) - mpq_class(next.cost));
    if (next.error != sum.error + cost.error + lost.get_d() || next.length != sum.length + 1)
      return Verdict::failed(fmt::format("adding rule {} gives the wrong error or length", i + 1));
    sum = next;
  }
  return {};
}

}  // namespace

Verdict forest_bounds_hold(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  const optimized::Weights weights = rule_weights(grammar);
  Budget budget(instance.tuned(Limits::none()));
  const optimized::RunForest runs{skeleton_of(grammar, weights, budget), {0}};
  const optimized::Forest& forest = runs.forest;
  std::set<Id> heads;
  for (const Edge& edge : forest.edges()) heads.insert(edge.head);
  if (!std::ranges::equal(forest.heads(), heads))
    return Verdict::failed("the heads are not those of the edges");
  if (forest.goal() == kNone) return {};

  const optimized::OrderedForest ordered(forest, budget);
  if (!ordered.cyclic() && ordered.longest_run() != longest_from(forest, forest.goal()))
    return Verdict::failed(
        fmt::format("the longest run is said to have {} steps", ordered.longest_run()));
  const optimized::Marginals marginals(runs, weights, budget);
  for (const auto& [label, least] : least_through(forest, weights)) {
    const double bound = label == kNone ? marginals.best() : marginals(label, 0);
    if (bound > least || bound < least * (1 - 1e-12L)) {
      return Verdict::failed(fmt::format(
          "the best run through rule {} costs {}, but its bound is {}", label + 1, least, bound));
    }
  }
  Verdict verdict = Verdict::held(true) &= costs_hold(grammar, weights);
  return verdict &= sums_of_costs_hold(weights, budget);
}

}  // namespace stomata::properties
