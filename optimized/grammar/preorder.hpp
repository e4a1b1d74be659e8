#pragma once

#include "stomata/optimized/forest/best.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::optimized {

/// How a postorder has each rule's children: as the rule lists them, or as they stand in its text.
enum class Children { as_listed, by_text };

/// Turns runs that have their rules in postorder into preorder.
[[nodiscard]] BestRuns in_preorder(const Grammar& grammar, BestRuns best, Children children);

}  // namespace stomata::optimized
