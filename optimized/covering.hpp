#pragma once

#include "stomata/reference/descriptions/grammar.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::optimized {

struct CoveringDerivation {
  std::vector<std::uint32_t> steps;  ///< Its rules in preorder.
  std::uint32_t rule;                ///< The one for whose sake it was made.
};

/// Derivations that together use each rule under each chain of k − 1 ancestors, as far as any
/// derivation of non-zero weight does. An ancestor is a rule and one of its children.
[[nodiscard]] std::vector<CoveringDerivation> covering_derivations(const Grammar& grammar,
                                                                   std::size_t k,
                                                                   std::uint64_t seed,
                                                                   Budget& budget);

}  // namespace stomata::optimized
