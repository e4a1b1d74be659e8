#pragma once

#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::analysis {

/// A grammar with the same weights whose rules are A → B C and A → a, and perhaps S → ε for a start
/// symbol that is in no body. Throws InputError unless the model is context-free, and GaveUp.
[[nodiscard]] Grammar chomsky_normal_form(const Model& model, const Chain& approx,
                                          const Limits& limits);

}  // namespace stomata::analysis
