#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/grammar.hpp"
#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/descriptions/strategy.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::reference {

/// An automaton whose runs match a grammar's derivations one to one, with equal weights.
struct GrammarAutomaton {
  AutomatonDescription automaton;
  std::map<std::uint32_t, std::uint32_t> rule_of{};  ///< For each transition that chooses a rule.
};

/// The pushdown automaton of a CFG, by default the top-down one of Ex. 24 (iv), or the tree-stack
/// automaton of an MCFG (Sec. 5). Throws InputError as `validate` does, and GaveUp if it outgrows
/// the limits.
[[nodiscard]] GrammarAutomaton automaton_of(const Grammar& grammar, const Limits& limits = {});

/// The top-down or tree-stack automaton without its transitions, which is all that `on_automaton`
/// needs.
[[nodiscard]] GrammarAutomaton without_transitions(const Grammar& grammar);

/// The rules, in preorder, of the derivation that an accepting run stands for.
[[nodiscard]] std::vector<std::uint32_t> derivation_of(const GrammarAutomaton& translation,
                                                       const Grammar& grammar,
                                                       const std::vector<std::uint32_t>& run);

/// Exs. 24 (iv) and 37 (i): turns each relabelling of nonterminals into one of storage symbols.
/// On a CFG, a `cf` that only relabellings precede is the identity, and is dropped.
[[nodiscard]] Chain on_automaton(const GrammarAutomaton& translation, const Grammar& grammar,
                                 const Chain& chain);

/// `automaton_of` and `on_automaton` for an approximation. `regular` and `embed`, as the first
/// strategy on a CFG, get an automaton of their own.
[[nodiscard]] std::pair<GrammarAutomaton, Chain> automaton_for(const Grammar& grammar,
                                                               const Chain& chain,
                                                               const Limits& limits = {});

}  // namespace stomata::reference
