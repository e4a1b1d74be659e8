#pragma once

#include <cstddef>
#include <optional>

#include "stomata/properties/generators/dice.hpp"
#include "stomata/reference/descriptions/grammar.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::properties {

/// A grammar of rank at most 3 and fan-out at most `fan_out`, which is context-free only if that
/// is 1. It may have empty and permuted components, cycles of ε-rules and of unary rules, left
/// recursion, equal rules, several start symbols and nonterminals without rules. A `solid` one has
/// no empty component.
[[nodiscard]] Grammar random_grammar(Dice& dice, const AnySemiring& semiring, std::size_t fan_out,
                                     bool large = false, bool solid = false);

/// The same with at most that many rules, from 8 on. Unless it `may_cycle`, no A derives A alone.
[[nodiscard]] Grammar random_grammar_of_size(Dice& dice, const AnySemiring& semiring,
                                             std::size_t fan_out, std::size_t rules, bool solid,
                                             bool may_cycle);

/// The word of a random derivation. Nothing if there is none, or none was short enough.
[[nodiscard]] std::optional<Word> random_yield(Dice& dice, const Grammar& grammar);

/// The same, as near that length as some tries get.
[[nodiscard]] std::optional<Word> long_yield(Dice& dice, const Grammar& grammar,
                                             std::size_t longest);

}  // namespace stomata::properties
