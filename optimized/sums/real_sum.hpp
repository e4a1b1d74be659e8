#pragma once

#include <memory>
#include <optional>

#include "stomata/optimized/forest/weights.hpp"
#include "stomata/optimized/sums/running_sum.hpp"

namespace stomata::optimized {

/// The sums at those nodes of a forest, in a semiring that embeds in the reals. Nothing for one
/// that is too near 0, as a negative logarithm, for floats to give its leading digits.
[[nodiscard]] std::vector<std::optional<WeightAnswer>> real_sums(const OrderedForest& forest,
                                                                 std::span<const Id> nodes,
                                                                 const Weights& weights,
                                                                 Budget& budget,
                                                                 Precision precision);

/// The sum at each node of such a forest, by its original number. Empty if one may not be accurate.
[[nodiscard]] std::vector<Wide> wide_sums(const OrderedForest& forest, const Weights& weights,
                                          Budget& budget);
/// Such a sum as an answer. Nothing if it may not be accurate.
[[nodiscard]] std::optional<WeightAnswer> wide_answer(const Wide& value, const Weights& weights);

[[nodiscard]] std::unique_ptr<RunningSum> running_real_sum(const Weights& weights);

}  // namespace stomata::optimized
