#pragma once

#include <set>

#include "stomata/reference/computable/equations/forest.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::reference {

/// All derivations of a word. An item is a nonterminal with a span of the word for each component;
/// only the items that take part in a derivation are there. The grammar must be valid: no rule
/// copies or deletes.
[[nodiscard]] Forest forest_of(const Grammar& grammar, const Word& w);

}  // namespace stomata::reference
