#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "stomata/reference/semirings/weight.hpp"

namespace stomata::optimized {

/// A cost to about 32 digits: the nearest double, and what that leaves over.
struct FineCost {
  double value = 0;
  double rest = 0;
};

/// How well sums of costs tell runs apart. A weight that is shown as a decimal need be right only
/// to 1e-9, but an integer or a short fraction must be right to the end.
struct Resolution {
  double below = HUGE_VAL;  ///< Costs from this size on need an exact ranking.
  double cancelling = 0;    ///< If costs of both signs add up to the weight, the largest in size.
  double whole_below = 0;   ///< Below this, costs are integers that even doubles add exactly.
  double short_below = HUGE_VAL;  ///< From here on, a weight may be shown as a long integer.

  /// Whether a run of the cost `a` can be taken to be no worse than one of the cost `b`, where both
  /// were added up in doubles.
  [[nodiscard]] bool at_most(double a, double b) const {
    constexpr double kTie = 1e-13;
    return a <= b * (a < whole_below ? 1 : a < short_below ? 1 + kTie : 1 - kTie);
  }
};

struct Costs {
  std::vector<FineCost> of_weight;
  Resolution resolution{};
};

/// The costs of some weights, whose first is one. Where the semiring's product adds numbers, they
/// are scaled to integers if those stay short. Nothing if some weight has no cost.
[[nodiscard]] std::optional<Costs> costs_of(const std::vector<Weight>& weights);

}  // namespace stomata::optimized
