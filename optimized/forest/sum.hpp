#pragma once

#include "stomata/optimized/forest/forest.hpp"
#include "stomata/optimized/forest/weights.hpp"
#include "stomata/reference/descriptions/answer.hpp"

namespace stomata::optimized {

/// The sum of the weights of the goal's derivations, however many they are. No label weighs zero.
[[nodiscard]] WeightAnswer sum(const OrderedForest& forest, const Weights& weights, Budget& budget);

/// The same for a semiring that embeds in the reals, with a forest that is not empty. Nothing if
/// the answer is too near 0, as a negative logarithm, for floats to give its leading digits.
[[nodiscard]] std::optional<WeightAnswer> real_sum(const OrderedForest& forest,
                                                   const Weights& weights, Budget& budget);

}  // namespace stomata::optimized
