#pragma once

#include "stomata/formats/writing/exported.hpp"

// An InputError continues "the format NAME cannot express".
namespace stomata::formats {

/// `S -> a S b | ε`, without quotes.
[[nodiscard]] Exported write_textbook_grammar(const Grammar& grammar);
/// `<S> ::= "a" <S> "b" | ""`.
[[nodiscard]] Exported write_bnf(const Grammar& grammar);
/// `p, a, X -> q, Y X`.
[[nodiscard]] Exported write_textbook_pushdown(const AutomatonDescription& automaton);

}  // namespace stomata::formats
