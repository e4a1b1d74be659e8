#pragma once

#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include "stomata/formats/text/encoding.hpp"
#include "stomata/reference/descriptions/word.hpp"

namespace stomata::formats {

/// The symbols between blanks, or with `chars` each character that is no blank. A symbol that holds
/// a blank stands in double quotes. An empty line, or `""` alone, is the empty word.
///
/// `in_alphabet` settles what the line alone cannot: `ε`, `λ` or `eps` alone is the empty word too,
/// and `chars` drops a blank, unless the automaton reads that symbol.
[[nodiscard]] Word read_word(std::string_view line, bool chars,
                             const std::function<bool(const Symbol&)>& in_alphabet = {});

/// The line that `read_word` reads as this word, unless a symbol is empty or has quotes and blanks.
[[nodiscard]] std::string write_word(const Word& word, bool chars,
                                     const std::function<bool(const Symbol&)>& in_alphabet);

/// The lines of a stream, decoded as files are. It never waits for more than the line it returns.
class LineReader {
 public:
  explicit LineReader(std::istream& stream) : stream_(&stream) {}

  /// The next line without its end, or nothing after the last. Throws InputError for binary data
  /// and for a line beyond the limit.
  [[nodiscard]] std::optional<std::string> next();

 private:
  void detect();
  int next_byte();

  std::istream* stream_;
  std::optional<Encoding> encoding_;
  std::string ahead_;  ///< The bytes that detection took and no line has yet.
  bool after_return_ = false;
  std::size_t lines_ = 0;
};

}  // namespace stomata::formats
