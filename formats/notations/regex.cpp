// The extended regular expressions of POSIX, as `grep -E -x` reads them in the C locale.
#include <fmt/format.h>

#include "stomata/formats/notations/parser.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::formats::notations {
namespace {

/// Each pair of characters is a range.
const std::map<std::string_view, std::string_view> kNamedClasses{
    {"alnum", "09AZaz"},   {"alpha", "AZaz"},
    {"blank", "  \t\t"},   {"cntrl", {"\0\x1f\x7f\x7f", 4}},
    {"digit", "09"},       {"graph", "!~"},
    {"lower", "az"},       {"print", " ~"},
    {"punct", "!/:@[`{~"}, {"space", "  \t\r"},
    {"upper", "AZ"},       {"xdigit", "09AFaf"},
};

class RegexParser final : Parser {
 public:
  explicit RegexParser(Syntax& syntax) : Parser(syntax, syntax.sources.files[0].text, "") {}

  void parse() {
    syntax_.is_text = true;
    while (at("\n")) take(rest_, 1);
    if (rest_.empty()) fail("the file is empty; the expression of the empty text is ()");
    const std::string_view line = take(rest_, rest_.find('\n'));
    if (rest_ = skip_blanks(rest_); !rest_.empty()) fail("a regular expression has one line");
    rest_ = line;
    std::string own = "regex";
    if (!next_name().empty() && rest_.substr(next_name().size()).starts_with(" = ")) {
      own = name();
      accept(" = ");
      syntax_.warn(line, fmt::format("'{} = ' is taken for the name of the expression", own));
    }
    syntax_.is_distinctive =
        rest_.find(' ') == std::string_view::npos && rest_.find('>') == std::string_view::npos &&
        rest_.find_first_of(rest_ == line ? "*+?|{" : "*") != std::string_view::npos;
    if (const std::size_t plus = rest_.find('+');
        rest_.find('|') == std::string_view::npos && plus != std::string_view::npos &&
        rest_.find('(') < plus && rest_.substr(plus + 1, 2).find_first_of("01ab ") == 0 &&
        rest_.find(")*", plus) != std::string_view::npos)
      syntax_.warn(rest_.substr(plus), "to grep -E, + is one or more; the union is |");
    define(own, line).alternatives = alternatives();
    if (!rest_.empty()) fail("this ) closes nothing");
  }

 private:
  void skip_layout() override { charge(4); }

  static CharacterSet named(std::string_view name) {
    const std::string_view ends = kNamedClasses.at(name);
    CharacterSet set;
    for (std::size_t i = 0; i < ends.size(); i += 2)
      set = set | CharacterSet::of(ends[i], ends[i + 1]);
    return set;
  }

  /// A line holds no line feed.
  static CharacterSet all_but(const CharacterSet& set) {
    return CharacterSet::all() - set - CharacterSet::of('\n');
  }

  /// After `[`. A backslash is itself here, and so is a `]` that comes first.
  CharacterSet bracket_expression() {
    const bool negated = accept("^");
    CharacterSet set;
    do {
      const std::string_view place = rest_;
      if (at("[.") || at("[=")) fail("collating symbols and equivalence classes are not read");
      if (accept("[:")) {
        if (!kNamedClasses.contains(next_name())) unexpected("a class such as alpha or digit");
        set = set | named(name());
        expect(":]");
        continue;
      }
      const char32_t first = character(false);
      set = set | range(place, first, !at("-]") && accept("-") ? character(false) : first);
      charge(set.ranges().size());
    } while (!accept("]"));
    return negated ? all_but(set) : set;
  }

  /// After a backslash.
  CharacterSet escape() {
    CharacterSet word = named("alnum") | CharacterSet::of('_');
    if (accept("w")) return word;
    if (accept("W")) return all_but(word);
    if (accept("s")) return named("space");
    if (accept("S")) return all_but(named("space"));
    if (at_digit()) fail("a back-reference is not regular, and is not read");
    if (at_one_of("bB<>`'")) fail("a boundary of words is not read");
    if (!rest_.empty() && std::isalpha(static_cast<unsigned char>(rest_[0])) != 0)
      fail(fmt::format("grep -E has no escape \\{}; a class is written as in [0-9]", rest_[0]));
    return CharacterSet::of(character(false));
  }

  /// The whole text must match, so an anchor at its edge says nothing.
  void skip_anchors() {
    for (; at_one_of("^$"); take(rest_, 1)) {
      if (open_groups_ > 0 || (at("^") ? has_read_ : rest_.size() > 1 && !at("$|")))
        fail("an anchor is read only at the start or the end, and outside of brackets");
    }
  }

  bool accept_bar() override {
    has_read_ = false;
    return accept("|");
  }

  std::optional<Expression> item() override {
    skip_anchors();
    const std::string_view place = rest_;
    if (rest_.empty() || at_one_of("|)")) return std::nullopt;
    if (at_one_of("*+?{"))
      fail("nothing stands before this to be repeated; a backslash makes it a character");
    if (at("ε") || at("λ") || at("∪") || at("∅"))
      syntax_.warn(place,
                   "to grep -E this is a character; the empty text is (), and the union is |");
    Expression part;
    if (accept("(")) {
      ++open_groups_;
      part = group(place, ")");
      --open_groups_;
    } else {
      part = one_of(place, accept("[")    ? bracket_expression()
                           : accept("\\") ? escape()
                           : accept(".")  ? all_but({})
                                          : CharacterSet::of(character(false)));
    }
    has_read_ = true;
    return with_suffixes(std::move(part), true);
  }

  std::size_t open_groups_ = 0;
  bool has_read_ = false;  // An item of the alternative at hand.
};

}  // namespace

void parse_regex(Syntax& syntax) { RegexParser(syntax).parse(); }

}  // namespace stomata::formats::notations
