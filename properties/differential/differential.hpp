#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

/// The optimized engine against the reference. For a grammar, M means the grammar's automaton.
namespace stomata::properties {

/// ⟦A(M)⟧(w), for the chain A. The optimized answer must be exact, except on a tree stack and for
/// `pop*` or `dec*` on an infinite storage in a semiring that is not idempotent.
[[nodiscard]] Verdict weights_agree(const Instance& instance);

/// The n best runs, through the levels of the chain, which must be total. The optimized answer
/// must be exact as for `weights_agree`, unless it finds that no run is best.
[[nodiscard]] Verdict parses_agree(const Instance& instance);

/// The weight and the best runs of the first word after a long padding, which takes the optimized
/// engine to the methods that it keeps for large problems. A grammar's chain must be empty.
[[nodiscard]] Verdict long_words_agree(const Instance& instance);

/// The closed form of A(M) against A⁻¹ ; r ; A: the transitions after merging, their weights, and
/// the weights of words.
[[nodiscard]] Verdict approximations_agree(const Instance& instance);

// Each construction, applied to A(M), has the form that the paper asks for and keeps what it
// should: the first two weights, the others the language. Both sides refuse the same automata.
[[nodiscard]] Verdict predicate_free_agrees(const Instance& instance);
[[nodiscard]] Verdict determinize_agrees(const Instance& instance);
[[nodiscard]] Verdict split_agrees(const Instance& instance);
[[nodiscard]] Verdict to_fsa_agrees(const Instance& instance);

/// Whether the chain is total, and whether it is injective.
[[nodiscard]] Verdict traits_agree(const Instance& instance);

/// For a grammar: its chart against both engines on its automaton, in weights and in derivations.
[[nodiscard]] Verdict grammar_agrees_with_automaton(const Instance& instance);

/// For a CFG: its transition network, its left-corner and LR(0) automata, and the one that
/// `regular` picks, against its derivations.
[[nodiscard]] Verdict pushdowns_agree(const Instance& instance);
/// For a CFG: `embed:K` and `regular:K` bound it from below and above, get tighter as K rises
/// (`regular` only where + is idempotent), and are exact if it has no self-embedding. Their
/// grammars have the weights of their automata, and no self-embedding.
[[nodiscard]] Verdict levels_agree(const Instance& instance);
/// A finite-state A(M) as a finite automaton has the same weights, and its minimal one the same
/// words, with no two states alike.
[[nodiscard]] Verdict listings_agree(const Instance& instance);

/// The first words of A(M), and random ones and probes, against weighing every word.
[[nodiscard]] Verdict words_agree(const Instance& instance);

// These two set A(M) against M, and against A(M′) for an M′ that differs in one place.

/// Emptiness, inclusion and equality against the textbook's methods, and against the short words.
[[nodiscard]] Verdict decisions_agree(const Instance& instance);
/// A comparison that uses the languages, against one in which the reference weighs every word.
[[nodiscard]] Verdict comparisons_agree(const Instance& instance);

/// Both engines refuse descriptions and settings that have no meaning. The chain must be empty.
[[nodiscard]] Verdict refusals_agree(const Instance& instance);

// The optimized engine on budgets that end early, against itself on a sufficient budget.

/// For an automaton the chain, which must be total, gives the levels. A grammar's must be empty.
[[nodiscard]] Verdict interrupted_parses_agree(const Instance& instance);
[[nodiscard]] Verdict interrupted_languages_agree(const Instance& instance);

/// M, A(M) and det(A(M)) read back equal from their `.wsa` text.
[[nodiscard]] Verdict reads_back(const Instance& instance);

/// The sum of the instance's two models, and the sum of their approximations, against adding what
/// the reference gives for each.
[[nodiscard]] Verdict sums_agree(const Instance& instance);

}  // namespace stomata::properties
