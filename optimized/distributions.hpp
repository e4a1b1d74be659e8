#pragma once

#include <optional>

#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/descriptions/nfa.hpp"

/// Weights that sum to one. A weight is a fraction where the sums are, and else has 15 digits. Each
/// function throws InputError if the total is zero or infinite, and GaveUp.
namespace stomata::optimized {

/// Each word's weight divided by the total, with each head's weights summing to one. The semiring
/// must be `probability`, or a selective one of numbers. Useless rules are left out.
[[nodiscard]] Grammar normalized(const Grammar& grammar, const Limits& limits = {});

/// A grammar with the weights of A(M), if `run_grammar` finds one.
[[nodiscard]] std::optional<Grammar> grammar_of(const AutomatonDescription& automaton,
                                                const Chain& approx, const Limits& limits = {});

struct Fit {
  /// Its last state is the only final one, and ε-transitions lead there.
  Nfa automaton;
  // In bits for each word, among the grammar's words that the automaton accepts.
  double cross_entropy = 0;
  double derivational_entropy = 0;  ///< The entropy of the words, if the grammar is unambiguous.
  double share = 1;                 ///< Of those words in the grammar's total.
};

/// Gives each step of a deterministic automaton the expected number of times that the words of a
/// grammar in `probability` take it, normalised for each state (Nederhof 2005).
[[nodiscard]] Fit fit(const Grammar& grammar, const Nfa& dfa, const Limits& limits = {});

}  // namespace stomata::optimized
