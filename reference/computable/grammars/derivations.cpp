#include "stomata/reference/computable/grammars/derivations.hpp"

#include "stomata/reference/computable/grammars/forest.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::reference {
namespace {

// Two summaries of a set of derivations. `+` is union, and `*` puts two side by side. `size` is the
// number of rules in the largest that went into it, and `==` looks at weights alone.

struct Total {
  Weight weight;
  std::size_t size = 0;

  bool operator==(const Total& other) const { return weight == other.weight; }
  Total operator+(const Total& other) const {
    return {weight + other.weight, std::max(size, other.size)};
  }
  Total operator*(const Total& other) const {
    spend(std::min<std::size_t>(size + other.size, 1U << 20));  // Weights grow with the size.
    const Weight product = weight * other.weight;
    return {product, product == weight.semiring().zero() ? 0 : size + other.size};
  }
};

struct Greatest {
  std::size_t n;
  std::vector<WeightedRun> runs{};
  std::size_t size = 0;

  bool operator==(const Greatest& other) const {
    return std::ranges::equal(runs, other.runs, {}, &WeightedRun::weight, &WeightedRun::weight);
  }
  Greatest operator+(const Greatest& other) const {
    Greatest both{n, runs};
    both.runs.insert(both.runs.end(), other.runs.begin(), other.runs.end());
    std::ranges::stable_sort(both.runs, [](const WeightedRun& a, const WeightedRun& b) {
      return a.weight != b.weight ? a.weight > b.weight : a.steps.size() < b.steps.size();
    });
    while (both.runs.size() > n) both.runs.pop_back();
    for (const WeightedRun& run : both.runs) both.size = std::max(both.size, run.steps.size());
    spend(both.runs.size() * both.size);
    return both;
  }
  Greatest operator*(const Greatest& other) const {
    Greatest pairs{n};
    for (std::size_t i = 0; i < runs.size(); ++i) {
      // (i + 1)(j + 1) pairs are at least as good as this one.
      for (std::size_t j = 0; j < other.runs.size() && (i + 1) * (j + 1) <= n; ++j) {
        spend(size + other.size);
        WeightedRun& pair = pairs.runs.emplace_back(runs[i]);
        pair.weight = pair.weight * other.runs[j].weight;
        pair.steps.insert(pair.steps.end(), other.runs[j].steps.begin(), other.runs[j].steps.end());
      }
    }
    return Greatest{n} + pairs;
  }
};

/// Summarises the derivations of height 1, 2, … in `result`, which starts empty, until no item's
/// summary changes; then none ever will. Returns why it stopped sooner, if it did. A summary that
/// is `selective` settles unless a weight exceeds one. Others are dropped at a size of `room`.
template <class Summary, class OfRule>
std::string by_height(const WeightedGrammar& g, const Word& w, bool selective, double room,
                      OfRule of_rule, Summary& result) try {
  const Forest forest = forest_of(g.grammar, w);
  Graph uses;
  for (const auto& deductions : forest.deductions) {
    std::vector<Edge>& edges = uses.emplace_back();
    for (const Deduction& deduction : deductions) {
      selective = selective && g.weights[deduction.rule] <= g.semiring->one();
      for (const std::size_t child : deduction.children)
        edges.push_back({child, g.semiring->one()});
    }
  }
  const bool settles = selective || !has_cycle(uses);
  const Summary none = result;
  std::vector<Summary> items(forest.deductions.size(), none);
  for (bool changed = true; std::exchange(changed, false);) {
    const std::vector<Summary> lower = items;
    for (std::size_t i = 0; i < items.size(); ++i) {
      Summary sum = none;
      for (const Deduction& deduction : forest.deductions[i]) {
        spend(16);
        Summary product = of_rule(deduction.rule);
        for (const std::size_t child : deduction.children) product = product * lower[child];
        sum = sum + product;
      }
      if (sum == lower[i]) continue;
      if (!settles && static_cast<double>(sum.size) > room)
        return "there are infinitely many derivations, and their weights did not settle";
      items[i] = sum;
      changed = true;
    }
    result = none;
    for (const std::size_t goal : forest.goals) result = result + items[goal];
  }
  return "";
} catch (const GaveUp& gave_up) {
  return gave_up.what();
}

/// Exact weights grow with the size of the derivations, which may double with each height.
double largest_derivation(const Word& w, std::size_t n, const Limits& limits) {
  return limits.effort * (32 + 8 * static_cast<double>(w.size()) + 4 * static_cast<double>(n));
}

}  // namespace

WeightedGrammar interpret(const Grammar& grammar) {
  validate(grammar);
  WeightedGrammar g{grammar, &semiring_named(grammar.semiring)};
  for (const Rule& rule : grammar.rules) g.weights.push_back(g.semiring->read(rule.weight));
  return g;
}

Sum weight_of(const WeightedGrammar& g, const Word& w, const Limits& limits) {
  const Spending spending(limits);
  Total total{g.semiring->zero()};
  const auto of_rule = [&](std::uint32_t r) { return Total{g.weights[r], 1}; };
  const std::string reason = by_height(g, w, g.semiring->laws().selective,
                                       largest_derivation(w, 1, limits), of_rule, total);
  return {total.weight, reason};
}

BestRuns best_runs(const WeightedGrammar& g, const Word& w, std::size_t n, const Limits& limits) {
  const Spending spending(limits);
  Greatest greatest{n};
  const auto of_rule = [&](std::uint32_t r) { return Greatest{n, {{g.weights[r], {r}}}, 1}; };
  const std::string reason =
      by_height(g, w, true, largest_derivation(w, n, limits), of_rule, greatest);
  return {greatest.runs, reason};
}

}  // namespace stomata::reference
