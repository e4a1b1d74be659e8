#pragma once

#include "stomata/reference/descriptions/grammar.hpp"
#include "stomata/reference/descriptions/strategy.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::optimized {

/// Whether some strongly connected part of a context-free grammar recurs both to the left and to
/// the right. Rules that derive no word do not count.
[[nodiscard]] bool has_self_embedding(const Grammar& grammar);

/// `regular:K` or `embed:K` of a context-free grammar, as a grammar without self-embedding whose
/// derivations are the runs of the approximation. Throws GaveUp if it outgrows the limits.
[[nodiscard]] Grammar unfold_levels(const Grammar& grammar, const StrategyDescription& strategy,
                                    const Limits& limits);

}  // namespace stomata::optimized
