#pragma once

#include <cmath>
#include <vector>

#include "stomata/reference/semirings/weight.hpp"

namespace stomata::optimized {

/// How well sums of costs in doubles tell runs apart. A weight that is shown as a decimal need be
/// right only to 1e-9, but a sum of short fractions or a whole product must be right to the end.
struct Resolution {
  double below = HUGE_VAL;  ///< Costs from this size on need an exact ranking.
  double dearest = 0;       ///< The greatest size of a finite cost.
  bool whole = false;       ///< Costs are integers, and add up without rounding until `below`.

  /// Whether a run of the cost `a` can be taken to be no worse than one of the cost `b`.
  [[nodiscard]] bool at_most(double a, double b) const {
    constexpr double kTie = 1e-13;
    return a <= b * (a >= below ? 1 - kTie : whole ? 1 : 1 + kTie);
  }
};

/// `costs` are those of `weights`, whose first is one. Where the semiring's product adds numbers,
/// this multiplies the costs by their common denominator.
[[nodiscard]] Resolution resolve(const std::vector<Weight>& weights, std::vector<double>& costs);

}  // namespace stomata::optimized
