#pragma once

#include <functional>
#include <map>

#include "stomata/optimized/sums/sum.hpp"

namespace stomata::optimized {

/// For each kind of edge, the sum over the goal's derivations of their weight, taken once for each
/// use of such an edge. `kind_of` gives an edge's kind, or kNone. A kind that no derivation uses is
/// left out, and kNone has the plain sum, if there is a derivation.
///
/// This is the inside–outside algorithm, so the weights must commute. It adds to the forest.
[[nodiscard]] std::map<Id, WeightAnswer> weighted_uses(
    Forest& forest, const std::function<Id(const Edge&)>& kind_of, const Weights& weights,
    Budget& budget);

}  // namespace stomata::optimized
