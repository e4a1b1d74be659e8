#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

/// The checker stops a wrong proof, so a fault in a prover shows only as a proof that is not found.
/// All of these take a CFG without weights.
namespace stomata::properties {

// The parts of the provers, against their definitions.

/// Canonical and merged, with their conflicts, against Knuth's sets of items.
[[nodiscard]] Verdict lr_states_hold(const Instance& instance);
[[nodiscard]] Verdict shortest_words_hold(const Instance& instance);
/// Against rewriting a form in every way. The instance must be paired.
[[nodiscard]] Verdict form_charts_hold(const Instance& instance);
/// No inclusion that rewriting shows is missed, and none that a shortest word refutes is guessed.
/// The instance must be paired.
[[nodiscard]] Verdict guesses_hold(const Instance& instance);
/// Complements, intersections and shortest words of random automata, against following each word.
[[nodiscard]] Verdict dfa_operations_hold(const Instance& instance);
/// A generalised word stays outside the grammar, and no further arc would.
[[nodiscard]] Verdict generalisations_are_maximal(const Instance& instance);

// The provers as a whole, where the answer is known.

/// Without ε-rules, the search from the conflicts finds a word with two derivations if a short one
/// has them, and no other word.
[[nodiscard]] Verdict conflicts_lead_to_witnesses(const Instance& instance);
/// A grammar is proved to be included in itself with its rules in another order.
[[nodiscard]] Verdict reorderings_are_proved(const Instance& instance);
/// Grammars from textbooks, with their rules in a random order. The instance only gives the seed.
[[nodiscard]] Verdict known_inclusions_are_proved(const Instance& instance);
[[nodiscard]] Verdict known_witnesses_are_found(const Instance& instance);
[[nodiscard]] Verdict known_verdicts_are_proved(const Instance& instance);

}  // namespace stomata::properties
