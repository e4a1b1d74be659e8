#pragma once

#include "stomata/reference/core/automata.hpp"

namespace stomata::reference {

/// Lem. 8: each predicate moves into its instruction. S′ has the instructions that M needs.
[[nodiscard]] Image predicate_free(Automaton m);

/// Prop. 9: det(S), for S without its predicates.
[[nodiscard]] DataStorage det(const DataStorage& s);

/// Props. 9 and 31: the related automaton over det(S). It has the same weighted language.
[[nodiscard]] Image determinize(Automaton m);

/// Prop. 10: τ becomes τ′₁, …, τ′ₖ, less those whose instruction is empty. Keeps the language only.
/// Throws InputError if M uses an instruction of unbounded nondeterminism.
[[nodiscard]] Automaton split(Automaton m);

/// Prop. 12: the product automaton, over a storage with one configuration. State (q, c) is named
/// `q/i` for the i-th configuration. Keeps the language only. Throws InputError if C is infinite.
[[nodiscard]] Automaton to_fsa(const Automaton& m);

}  // namespace stomata::reference
