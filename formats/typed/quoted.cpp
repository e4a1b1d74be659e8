#include <fmt/core.h>

#include "stomata/formats/text/text.hpp"
#include "stomata/formats/typed/rules.hpp"

namespace stomata::formats::typed {
namespace {

class QuotedSplitter {
 public:
  QuotedSplitter(const Source& source, const Names& heads, TypedRule& rule)
      : source_(source), heads_(heads), rule_(rule) {}

  void split() {
    for (const std::string_view line : rule_.lines) {
      for (rest_ = skip_blanks(line); !rest_.empty(); rest_ = skip_blanks(rest_)) take_piece();
    }
    if (!rule_.pieces.empty() && rule_.pieces.back().is(";.")) rule_.pieces.pop_back();
  }

 private:
  void add(Piece::Kind kind, std::string_view text) { rule_.pieces.push_back({kind, text}); }

  /// Up to the closing text, and with it.
  std::string_view take_through(std::string_view closing, std::string_view what) {
    const std::size_t end = rest_.find(closing, closing.size());
    if (end == std::string_view::npos)
      source_.fail(rest_, fmt::format("this {} is never closed", what));
    return take(rest_, end + closing.size());
  }

  [[nodiscard]] std::size_t front_digits() const {
    return std::min(rest_.find_first_not_of("0123456789"), rest_.size());
  }

  void take_piece() {
    constexpr std::size_t kLongestField = 1000;
    std::string_view front = rest_.substr(0, kLongestField);
    const std::string_view bracketed = front.substr(0, front.find_first_of("])") + 1);
    const std::string_view field = take_field(front);
    const std::string_view bare = field.substr(0, field.find_first_of("|;"));
    if (heads_.contains(field)) {
      add(Piece::Kind::nonterminal, take(rest_, field.size()));
    } else if (field.size() > 2 && field.starts_with("#x") && word_size(field.substr(1)) > 1 &&
               field.substr(2, word_size(field.substr(1)) - 1)
                       .find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos) {
      source_.fail(field, "a character by its number is read under --from w3c");
    } else if (rest_[0] == '#' || rest_.starts_with("//")) {
      rest_ = {};
    } else if (rest_.starts_with("(*") || rest_.starts_with("/*")) {
      take_through(rest_[0] == '(' ? "*)" : "*/", "comment");
    } else if (rest_[0] == '\'' || rest_[0] == '"') {
      const std::string_view quoted = take_through(rest_.substr(0, 1), "quote");
      if (quoted.size() > 2 && quoted[quoted.size() - 2] == '\\' && rest_.starts_with(quoted[0]))
        source_.fail(quoted, "quotes have no escapes; use the other kind of quote");
      add(Piece::Kind::terminal, quoted.substr(1, quoted.size() - 2));
    } else if (!number_in(bracketed).empty()) {
      add(Piece::Kind::weight, number_in(take(rest_, bracketed.size())));
    } else if (const std::size_t digits = front_digits();
               digits > 0 && skip_blanks(rest_.substr(digits)).starts_with('*') &&
               !heads_.contains(rest_.substr(0, digits))) {
      source_.fail(bare, "a number of repetitions is read under --from iso or --from abnf");
    } else if (is_number(bare)) {
      add(Piece::Kind::weight, take(rest_, bare.size()));
    } else {
      take_name_or_sign(bracketed);
    }
  }

  void take_name_or_sign(std::string_view bracketed) {
    if (bracketed.size() > 4 && bracketed[0] == '[' && bracketed[2] == '-' && bracketed[1] != '"' &&
        bracketed[1] != '\'' && !heads_.contains(bracketed.substr(1, bracketed.size() - 2)))
      source_.fail(bracketed, "a class of characters is read under --from w3c or --from gbnf");
    if (const std::size_t size = std::max(angled_size(rest_), word_size(rest_)); size > 0) {
      const std::string_view name = take(rest_, size);
      const bool empty = is_empty_word(name) && !heads_.contains(name);
      add(empty ? Piece::Kind::terminal : Piece::Kind::nonterminal,
          empty ? name.substr(0, 0) : name);
    } else if (rest_[0] == ',' && rule_.arrow == "=") {
      take(rest_, 1);  // ISO's EBNF joins symbols with commas.
      if (skip_blanks(rest_).starts_with('?'))
        source_.fail(skip_blanks(rest_),
                     "a special sequence in ? ? has no meaning here; put a rule in its place");
    } else {
      add(Piece::Kind::sign, take(rest_, first_character(rest_).size));
    }
  }

  const Source& source_;
  const Names& heads_;
  TypedRule& rule_;
  std::string_view rest_;
};

}  // namespace

void split_quoted(const Source& source, TypedRules& file) {
  for (TypedRule& rule : file.rules) QuotedSplitter(source, file.heads, rule).split();
}

}  // namespace stomata::formats::typed
