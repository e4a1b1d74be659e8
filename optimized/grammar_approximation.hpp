#pragma once

#include <optional>

#include "stomata/reference/descriptions/grammar.hpp"
#include "stomata/reference/descriptions/strategy.hpp"

namespace stomata::optimized {

/// A grammar with the weighted language of A(M), for the automaton M of a valid grammar, where
/// there is a closed form: `cf` of an MCFG, and `relabel` of a CFG. Its derivations are not the
/// runs of A(M), as equal transitions are not merged. Throws InputError for an unknown nonterminal.
[[nodiscard]] std::optional<Grammar> approximate_grammar(const Grammar& grammar,
                                                         const Chain& chain);

}  // namespace stomata::optimized
