#pragma once

#include <cmath>

#include "stomata/optimized/forest/weights.hpp"

/// A ranking gives each derivation a Value: `label(l)` for a step, `times` for a sequence, and
/// `a < b` if a is better. Among equal weights the shorter run is better.
namespace stomata::optimized {

/// Ranks by the sum of the labels' costs; without weights, by length alone.
struct CostRanking {
  struct Value {
    double cost = 0;
    double length = 0;
    double rest = 0;  ///< As in FineCost.

    bool operator<(const Value& other) const {
      if (cost != other.cost) return cost < other.cost;
      return rest != other.rest ? rest < other.rest : length < other.length;
    }
  };
  static constexpr std::size_t kStepsPerEdge = 1;

  const Weights* weights = nullptr;

  [[nodiscard]] Value label(Id id) const {
    const FineCost cost = weights == nullptr ? FineCost{} : weights->fine_cost(id);
    return {cost.value, id == kNone ? 0.0 : 1.0, cost.rest};
  }
  static Value times(const Value& a, const Value& b) {
    const double sum = a.cost + b.cost;
    if (std::isinf(sum)) return {sum, a.length + b.length};
    // Knuth's two-sum.
    const double of_b = sum - a.cost;
    const double lost = ((a.cost - (sum - of_b)) + (b.cost - of_b)) + (a.rest + b.rest);
    const double cost = sum + lost;
    return {cost, a.length + b.length, lost - (cost - sum)};
  }
};

/// Ranks by the semiring's own product and order.
struct ExactRanking {
  struct Value {
    Weight weight;
    double length = 0;

    bool operator<(const Value& other) const {
      const std::weak_ordering order = weight <=> other.weight;
      return std::is_neq(order) ? std::is_gt(order) : length < other.length;
    }
  };
  static constexpr std::size_t kStepsPerEdge = 32;

  const Weights* weights;

  [[nodiscard]] Value label(Id id) const { return {weights->exact(id), id == kNone ? 0.0 : 1.0}; }
  static Value times(const Value& a, const Value& b) {
    return {a.weight * b.weight, a.length + b.length};
  }
};

}  // namespace stomata::optimized
