#pragma once

#include <functional>
#include "stomata/formats/notations/syntax.hpp"

namespace stomata::formats::notations {

/// Recursive descent over alternatives and sequences. A front end says what an item is. A method
/// that takes something also skips the layout after it, unless it says otherwise.
class Parser {
 public:
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  virtual ~Parser() = default;

 protected:
  using Kind = Expression::Kind;

  /// `inside_names` are the signs that a name may have beside letters, digits and `_`.
  Parser(Syntax& syntax, std::string_view text, std::string_view inside_names)
      : syntax_(syntax), rest_(text), inside_names_(inside_names) {}

  /// The next item of a sequence, or nothing at its end.
  virtual std::optional<Expression> item() = 0;
  /// Skips one comment, if the rest starts with one. By default they are those of C.
  virtual bool skip_comment();
  virtual void skip_layout();
  virtual bool accept_bar() { return accept("|"); }

  [[noreturn]] void fail(std::string_view what) const { syntax_.fail(rest_, what); }
  [[noreturn]] void unexpected(std::string_view wanted) const;
  [[nodiscard]] bool at(std::string_view sign) const { return rest_.starts_with(sign); }
  [[nodiscard]] bool at_one_of(std::string_view signs) const;
  [[nodiscard]] bool at_digit() const { return at_one_of("0123456789"); }
  /// Empty if the rest starts with no name.
  [[nodiscard]] std::string_view next_name() const;
  /// Whether `test` holds. What it takes is put back.
  bool ahead(const auto& test) {
    const std::string_view before = rest_;
    const bool found = test();
    rest_ = before;
    return found;
  }

  bool accept(std::string_view sign);
  bool accept_word(std::string_view word);
  void expect(std::string_view sign);
  /// Throws if there is none.
  std::string_view name();
  /// A number of repetitions. No layout is skipped.
  std::size_t count();

  // These three skip no layout.
  bool skip_line_after(std::string_view mark);
  bool skip_between(std::string_view opening, std::string_view closing);
  /// From that many digits, or as many as there are.
  char32_t code_point(int base, std::size_t most_digits = 8);
  /// A character, or an escape as in C. No layout is skipped.
  char32_t character(bool with_escapes);

  /// The characters between the quote at hand and the next like it on the line.
  std::u32string quoted(bool with_escapes);
  /// `[a-z]` or `[^a-z]`, whose characters `member` takes.
  CharacterSet bracketed(const std::function<char32_t()>& member);
  [[nodiscard]] CharacterSet range(std::string_view place, char32_t first, char32_t last) const;
  /// Code in the brackets at hand, which may have strings, comments and further brackets.
  void skip_code();

  /// A quoted token. One with a control character is named as it is written.
  Expression literal(bool with_escapes = true);
  [[nodiscard]] static Expression one_of(std::string_view place, CharacterSet set);
  [[nodiscard]] static Expression text(std::string_view place, const std::u32string& characters);
  [[nodiscard]] Expression repeated(Expression part, std::size_t least, std::size_t most) const;

  std::vector<Expression> alternatives();
  /// After an opening bracket, up to and with the closing one.
  Expression group(std::string_view place, std::string_view closing);
  /// With the `*`, `+` and `?` that follow, and with `counts` also `{m,n}`.
  Expression with_suffixes(Expression part, bool counts);
  /// Throws if the name has a definition.
  Definition& define(const std::string& name, std::string_view place);

  /// Whether some class of characters can be no optional part and no weight of EBNF.
  [[nodiscard]] bool has_a_class() const;

  Syntax& syntax_;
  std::string_view rest_;

 private:
  std::string_view inside_names_;
  std::size_t depth_ = 0;
  std::vector<std::string_view> classes_;  // What stands between the brackets of each.
};

}  // namespace stomata::formats::notations
