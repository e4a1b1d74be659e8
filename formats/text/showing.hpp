#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "stomata/formats/text/text.hpp"
#include "stomata/reference/descriptions/word.hpp"

// Text for people.
namespace stomata::formats {

/// `1 word`, `2 words`.
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// With each character that would control the terminal written as `\x1b`.
[[nodiscard]] std::string without_controls(std::string_view text);

/// With each control character written as in C, as `\n` or `\x1b`.
[[nodiscard]] std::string with_controls_escaped(std::string_view text);

/// `$'a\nb'`, as a shell has it.
[[nodiscard]] std::string in_escaping_quotes(std::string_view text);
/// Whether a line would not read back as this text.
[[nodiscard]] bool needs_escapes(std::string_view text);

/// In double quotes if it holds a blank or could be taken for the empty word, and cut if very long.
[[nodiscard]] std::string show_symbol(const Symbol& symbol);

/// The columns beyond which `show_word` cuts a word of ordinary symbols.
inline constexpr std::size_t kWordColumns = 72;

/// `a b c` or `ε`, however long. With `chars` it is a text, in escaping quotes if need be.
[[nodiscard]] std::string show_whole_word(const Word& word, bool chars = false);

/// `a b c`, `ε`, or for a long word its start and its length.
[[nodiscard]] std::string show_word(const Word& word);

}  // namespace stomata::formats
