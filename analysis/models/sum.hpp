#pragma once

#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::analysis {

/// A model that gives each word the sum of its weights in the two. It has the rules or transitions
/// of the first, and then those of the second. Beside an automaton, a grammar becomes one. Throws
/// InputError if the semirings differ, or if the storages cannot be joined.
[[nodiscard]] Model sum(const Model& first, const Model& second, const Limits& limits = {});

}  // namespace stomata::analysis
