#pragma once

#include <cstddef>
#include <string_view>

#include "stomata/analysis/answers/solver.hpp"

namespace stomata::analysis {

/// The right weight of a word, seen from the left one. A word is `gained` if only its left weight
/// is zero; `greater` and `smaller` are in the semiring's order, with neither weight zero. A
/// partial answer is a lower bound: it settles a difference only by exceeding an exact answer.
enum class Difference { equal, gained, lost, greater, smaller, undecided };

[[nodiscard]] std::string_view show(Difference difference);

[[nodiscard]] inline bool rose(Difference difference) {
  return difference == Difference::gained || difference == Difference::greater;
}
[[nodiscard]] inline bool fell(Difference difference) {
  return difference == Difference::lost || difference == Difference::smaller;
}
[[nodiscard]] inline bool differs(Difference difference) {
  return rose(difference) || fell(difference);
}

struct ComparedWord {
  Word word{};
  Checked<WeightAnswer> left{};
  Checked<WeightAnswer> right{};
  Difference difference = Difference::undecided;
  bool rejected = false;   ///< Both weights are exactly zero.
  bool accepted = false;   ///< Some weight is known not to be zero.
  std::size_t digits = 0;  ///< If the weights are inexact and overlap, to how many digits.
};

/// Fills in what follows from the two answers.
void classify(ComparedWord& row, const AnySemiring& left, const AnySemiring& right);

}  // namespace stomata::analysis
