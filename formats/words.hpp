#pragma once

#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include "stomata/formats/text/encoding.hpp"
#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/descriptions/word.hpp"

namespace stomata::formats {

/// The symbols between blanks, or with `chars` each character that is no blank. A symbol that holds
/// a blank stands in double quotes. An empty line, or `""` alone, is the empty word.
///
/// `in_alphabet` settles what the line alone cannot: `ε`, `λ` or `eps` alone is the empty word too,
/// and `chars` drops a blank, unless the automaton reads that symbol. A symbol, or with `chars` the
/// line, may stand in the escaping quotes of a shell, as in `$'a\n'`.
[[nodiscard]] Word read_word(std::string_view line, bool chars,
                             const std::function<bool(const Symbol&)>& in_alphabet = {});

/// The line that `read_word` reads as this word, unless under `chars` a symbol is no character.
[[nodiscard]] std::string write_word(const Word& word, bool chars,
                                     const std::function<bool(const Symbol&)>& in_alphabet);

/// The symbols of one model or of several, for reading and showing their words.
class Alphabet {
 public:
  Alphabet(const Model& model, bool chars) : chars_(chars) {
    add(symbols_of(model), characters_of(model));
  }
  explicit Alphabet(bool chars) : chars_(chars) {}
  void add(const std::set<Symbol>& symbols, const std::optional<CharacterClasses>& characters);

  /// Whether each character of a word is a symbol.
  [[nodiscard]] bool chars() const { return chars_; }
  [[nodiscard]] bool is_text() const { return !classes_.empty(); }
  [[nodiscard]] const std::set<Symbol>& symbols() const { return symbols_; }
  [[nodiscard]] bool contains(const Symbol& symbol) const;

  /// As `read_word`. A text is taken as it is, unless it stands in escaping quotes.
  [[nodiscard]] Word read(std::string_view line) const;
  [[nodiscard]] std::string write(const Word& word) const;
  /// As `show_word`.
  [[nodiscard]] std::string show(const Word& word) const;

 private:
  bool chars_;
  std::set<Symbol> symbols_;
  std::vector<CharacterClasses> classes_;
};

/// The lines of a stream, decoded as files are. It never waits for more than the line it returns.
class LineReader {
 public:
  explicit LineReader(std::istream& stream) : stream_(&stream) {}

  /// The next line without its end, or nothing after the last. Throws InputError for binary data
  /// and for a line beyond the limit.
  [[nodiscard]] std::optional<std::string> next();
  /// The same, but a line of UTF-8 is left as it is.
  [[nodiscard]] std::optional<std::string> next_verbatim();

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
