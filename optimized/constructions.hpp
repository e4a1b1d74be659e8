#pragma once

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/strategy.hpp"
#include "stomata/reference/limits/budget.hpp"

/// The paper's constructions in closed form, from description to description. Each throws
/// InputError where it does not apply, and GaveUp where a table outgrows the limits. Transitions
/// that become equal as sets merge into the first of them, and their weights add (Def. 32).
namespace stomata::optimized {

/// Def. 16 and 32: A(M). A storage that becomes finite is written as tables.
[[nodiscard]] AutomatonDescription approximate(const AutomatonDescription& automaton,
                                               const Chain& chain, const Limits& limits = {});

/// Lem. 8: every predicate moves into its instruction. Keeps weights.
[[nodiscard]] AutomatonDescription predicate_free(const AutomatonDescription& automaton,
                                                  const Limits& limits = {});

/// Props. 9 and 31: the automaton over det(S). Keeps weights.
[[nodiscard]] AutomatonDescription determinize(const AutomatonDescription& automaton,
                                               const Limits& limits = {});

/// Prop. 10: one transition for each choice of an instruction. Keeps the language only.
[[nodiscard]] AutomatonDescription split(const AutomatonDescription& automaton,
                                         const Limits& limits = {});

/// Prop. 12: a finite storage moves into the states. Keeps the language only.
[[nodiscard]] AutomatonDescription to_fsa(const AutomatonDescription& automaton,
                                          const Limits& limits = {});

}  // namespace stomata::optimized
