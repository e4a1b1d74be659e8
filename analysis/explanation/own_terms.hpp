#pragma once

#include "stomata/analysis/explanation/explanation.hpp"
#include "stomata/formats/jflap/moves.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

// Runs with the rules, states and moves of the user's file.
namespace stomata::analysis {

/// The leftmost derivation with those rules in preorder. The stack holds what is still to be
/// derived, and each step replaces a nonterminal on its top or reads a terminal there.
[[nodiscard]] Track leftmost_derivation(const Grammar& grammar,
                                        const std::vector<std::uint32_t>& rules);

/// A track of the machine's expansion, with one step for each move that it completes.
[[nodiscard]] Track in_moves(const formats::jflap::Machine& machine, const Track& expanded,
                             const Word& word);

}  // namespace stomata::analysis
