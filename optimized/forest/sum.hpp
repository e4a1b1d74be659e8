#pragma once

#include <memory>
#include <optional>

#include "stomata/optimized/forest/forest.hpp"
#include "stomata/optimized/forest/weights.hpp"
#include "stomata/reference/descriptions/answer.hpp"

namespace stomata::optimized {

/// The same answer, as a lower bound.
[[nodiscard]] inline WeightAnswer in_doubt(WeightAnswer answer, std::string reason) {
  answer.status = Status::partial;
  answer.reason = std::move(reason);
  return answer;
}

/// The sum of the weights of the goal's derivations, however many they are. No label weighs zero.
[[nodiscard]] WeightAnswer sum(const OrderedForest& forest, const Weights& weights, Budget& budget,
                               Precision precision = Precision::quick);

/// The same for a semiring that embeds in the reals, with a forest that is not empty. Nothing if
/// the answer is too near 0, as a negative logarithm, for floats to give its leading digits.
[[nodiscard]] std::optional<WeightAnswer> real_sum(const OrderedForest& forest,
                                                   const Weights& weights, Budget& budget,
                                                   Precision precision);

/// The sum at each node of such a forest, by its original number. Empty if one may not be accurate.
[[nodiscard]] std::vector<Wide> wide_sums(const OrderedForest& forest, const Weights& weights,
                                          Budget& budget);
/// Such a sum as an answer. Nothing if it may not be accurate.
[[nodiscard]] std::optional<WeightAnswer> wide_answer(const Wide& value, const Weights& weights);

/// Sums a forest in parts while it grows, so that its edges need not be kept.
class RunningSum {
 public:
  virtual ~RunningSum() = default;

  /// Nothing if the semiring's sums have no fast form.
  static std::unique_ptr<RunningSum> of(const Weights& weights);

  /// A node without edges is one of an earlier part.
  virtual void add(const OrderedForest& part, Budget& budget) = 0;
  /// The sum at a node, by its original number. Nothing if it may not be accurate.
  [[nodiscard]] virtual std::optional<WeightAnswer> at(Id node) const = 0;
};

[[nodiscard]] std::unique_ptr<RunningSum> running_real_sum(const Weights& weights);

}  // namespace stomata::optimized
