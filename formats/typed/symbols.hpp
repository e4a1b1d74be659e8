#pragma once

#include <set>
#include <string_view>

namespace stomata::formats::typed {

using Names = std::set<std::string_view>;

/// The bytes of the arrow that the text starts with, or 0. `=`, `:` and `>` are `weak` ones.
[[nodiscard]] std::size_t any_arrow_size(std::string_view text, bool weak = false);

/// The bytes of the name at the start: letters, digits, and after the first also `-/^'$`.
[[nodiscard]] std::size_t word_size(std::string_view text);

/// The bytes of `<a name>` at the start, or 0.
[[nodiscard]] std::size_t angled_size(std::string_view text);

/// The bytes of the first character with its primes, digits and subscripts.
[[nodiscard]] std::size_t marked_size(std::string_view text);

/// Takes the longest of the names that the text starts with, or else one character.
std::string_view take_symbol(std::string_view& text, const Names& names);

[[nodiscard]] bool has_blank(std::string_view text);
[[nodiscard]] bool is_empty_word(std::string_view name);
/// Whether some people write the empty word so, while others mean a symbol.
[[nodiscard]] bool may_mean_empty_word(std::string_view name);
[[nodiscard]] bool starts_with_capital(std::string_view name);

/// Why the label of a finite automaton's move may not be the one symbol that it is read as, or "".
[[nodiscard]] std::string doubt_about_label(std::string_view label);

/// Whether it is an integer, a decimal or a fraction.
[[nodiscard]] bool is_number(std::string_view text);
/// The number in `0.5`, `[0.5]` or `(0.5)`; else empty.
[[nodiscard]] std::string_view number_in(std::string_view text);

}  // namespace stomata::formats::typed
