#pragma once

#include <memory>

#include "stomata/optimized/forest/weights.hpp"
#include "stomata/optimized/sums/running_sum.hpp"

namespace stomata::optimized {

/// The sum of the weights of the goal's derivations, however many they are. No label weighs zero.
[[nodiscard]] WeightAnswer sum(const OrderedForest& forest, const Weights& weights, Budget& budget,
                               Precision precision = Precision::quick);

/// `sum` for each of the roots, in one pass.
[[nodiscard]] std::vector<WeightAnswer> sums(Forest& forest, std::vector<Id> roots,
                                             const Weights& weights, Budget& budget);

/// Null if the semiring's sums have no fast form.
[[nodiscard]] std::unique_ptr<RunningSum> running_sum(const Weights& weights);

}  // namespace stomata::optimized
