#pragma once

#include <string_view>
#include <vector>

#include "stomata/reference/descriptions/answer.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::analysis {

/// The `n` best derivations of the word that have this tree, in bracket or discbracket form. There
/// may be several, as a tree does not tell twin rules apart. Throws InputError, with the cause, if
/// there is none or the text is no tree, and GaveUp.
[[nodiscard]] std::vector<Run> derivations_with_tree(const Grammar& grammar, std::string_view tree,
                                                     const Word& word, std::size_t n,
                                                     const Limits& limits);

}  // namespace stomata::analysis
