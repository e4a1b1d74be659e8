#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Small steps through decoded text, shared by the readers.
namespace stomata::formats {

struct Character {
  char32_t code = 0;
  std::size_t size = 1;  ///< In bytes.
};

/// The first character of a text that is not empty. An invalid byte is U+FFFD.
[[nodiscard]] Character first_character(std::string_view text);

/// The columns that a terminal gives the text.
[[nodiscard]] std::size_t display_width(std::string_view text);

/// `blank_size` for a text that starts outside ASCII.
[[nodiscard]] std::size_t wide_blank_size(std::string_view text);

/// The bytes of the blank that the text starts with, or 0. Any Unicode space is a blank.
[[nodiscard]] inline std::size_t blank_size(std::string_view text) {
  if (text.empty()) return 0;
  const auto byte = static_cast<unsigned char>(text[0]);
  if (byte >= 0x80) return wide_blank_size(text);
  return byte == ' ' || (byte >= '\t' && byte <= '\r') ? 1 : 0;
}

/// The bytes of the `->` or `→` that the text starts with, or 0.
[[nodiscard]] std::size_t arrow_size(std::string_view text);

[[nodiscard]] inline std::string_view skip_blanks(std::string_view text) {
  while (const std::size_t size = blank_size(text)) text.remove_prefix(size);
  return text;
}

[[nodiscard]] std::string_view trim(std::string_view text);

/// These remove what they return from the front of `text`.
inline std::string_view take(std::string_view& text, std::size_t bytes) {
  const std::string_view front = text.substr(0, bytes);
  text.remove_prefix(front.size());
  return front;
}
std::string_view take_line(std::string_view& text);   ///< Drops the line's end.
std::string_view take_field(std::string_view& text);  ///< Drops the blanks before it.

/// Replaces the content of `fields`, so that a reader can keep one vector for all lines.
void split_fields(std::string_view line, std::vector<std::string_view>& fields);

/// Whether a trimmed line is empty, or a comment in the formats that have comments.
[[nodiscard]] inline bool says_nothing(std::string_view line) {
  return line.empty() || line[0] == '%' || line[0] == '#';
}

/// Whether the name is a way to write the empty word: `ε`, `ϵ`, `λ`, or `eps` in any case.
[[nodiscard]] bool is_epsilon(std::string_view name);

/// With the letters A to Z in lower case.
[[nodiscard]] std::string lower_case(std::string_view text);

using Table = std::vector<std::vector<std::string>>;

/// One line to a row, with the columns aligned and two spaces apart. A row's last cell, and one
/// that is over `widest`, does not widen its column.
[[nodiscard]] std::string align(const Table& table, std::size_t indent = 0,
                                std::size_t widest = SIZE_MAX);
[[nodiscard]] std::string pad(std::string text, std::size_t columns);

}  // namespace stomata::formats
