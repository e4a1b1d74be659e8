#pragma once

#include <optional>

#include "stomata/reference/computable/equations/forest.hpp"
#include "stomata/reference/descriptions/answer.hpp"

namespace stomata::reference {

/// What the goals weigh in the least solution, whatever the cycles. A sum of reals lies between a
/// bound from below and one from above. Nothing if those do not agree to 15 digits.
[[nodiscard]] std::optional<WeightAnswer> least_solution(const Equations& equations);

}  // namespace stomata::reference
