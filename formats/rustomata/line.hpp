#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "stomata/formats/text/diagnostic.hpp"

namespace stomata::formats::rustomata {

/// Steps through the lines and tokens that all of rustomata's formats share. Tokens are places in
/// the source, except for those with an escape, which live as long as the reader.
class LineReader {
 public:
  explicit LineReader(const Source& source) : source_(source), rest_(source.text) {}

  /// Moves to the next line that says something; false at the end of the text.
  bool next_line();

  /// What is left of the line, from its next token.
  [[nodiscard]] std::string_view rest();

  bool accept(std::string_view mark);
  void expect(std::string_view mark, std::string_view why = "");

  /// In any case if a blank or punctuation follows. As written, a token may follow at once.
  bool accept_keyword(std::string_view keyword);

  /// `initial:`, which leaves a rule for a nonterminal of that name alone.
  bool accept_initial();

  /// `->`, `→` or `=>`.
  bool accept_arrow();

  std::string_view token(std::string_view what);

  /// Up to the next blank or `)`; quotes mean nothing.
  std::string_view label(std::string_view what);

  std::uint32_t number(std::string_view what, std::uint32_t largest);

  /// Skips a comma, and is false once it has taken the closing bracket.
  bool more_before(std::string_view closing);

  /// Ends the line. The weight is empty if there is none.
  std::string_view weight_and_end();
  void end();

  [[noreturn]] void expected(std::string_view what);

 private:
  std::string_view quoted();

  Source source_;
  std::string_view rest_;
  std::string_view line_;
  std::deque<std::string> unescaped_;
};

}  // namespace stomata::formats::rustomata
