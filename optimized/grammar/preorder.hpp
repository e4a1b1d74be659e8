#pragma once

#include "stomata/optimized/forest/best.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::optimized {

/// The order of a rule's children in a postorder: as listed, or as they first occur in the rule's
/// body.
enum class Children { as_listed, by_text };

/// Turns runs that have their rules in postorder into preorder.
[[nodiscard]] BestRuns in_preorder(const Grammar& grammar, BestRuns best, Children children);

}  // namespace stomata::optimized
