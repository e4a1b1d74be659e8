// The EBNF of ISO/IEC 14977.
#include <fmt/format.h>

#include "stomata/formats/notations/parser.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::notations {
namespace {

class IsoParser final : Parser {
 public:
  explicit IsoParser(Syntax& syntax) : Parser(syntax, syntax.sources.files[0].text, "") {}

  void parse() {
    for (skip_layout(); !rest_.empty();) {
      const Expression head = identifier();
      expect("=");
      syntax_.is_distinctive = syntax_.is_distinctive || !head.place.starts_with(head.name);
      auto& all = syntax_.definition(head.name, head.place).alternatives;
      for (Expression& one : alternatives()) all.push_back(std::move(one));
      if (!accept(".")) expect(";");
    }
  }

 private:
  /// Comments nest.
  bool skip_comment() override {
    const std::string_view place = rest_;
    if (!at("(*")) return false;
    for (std::size_t depth = 0; depth > 0 || rest_.size() == place.size();) {
      if (rest_.empty()) syntax_.fail(place, "this comment is never closed");
      depth += at("(*") ? 1 : at("*)") ? -1 : 0;
      take(rest_, at("(*") || at("*)") ? 2 : 1);
    }
    return true;
  }

  bool accept_bar() override { return accept("|") || accept("!") || (!at("/)") && accept("/")); }

  /// Its words are joined by `_`. A hyphen between two letters belongs to it.
  Expression identifier() {
    Expression result{Kind::rule, rest_};
    for (result.name = name(); true; result.name += name()) {
      const bool touches = std::isalnum(static_cast<unsigned char>(*(rest_.begin() - 1))) != 0;
      if (touches && at("-") && ahead([&] { return take(rest_, 1), !next_name().empty(); })) {
        result.name += take(rest_, 1);
      } else if (next_name().empty()) {
        return result;
      } else {
        result.name += '_';
      }
    }
  }

  Expression primary() {
    const std::string_view place = rest_;
    if (accept("(/")) return repeated(group(place, "/)"), 0, 1);
    if (accept("(:")) return repeated(group(place, ":)"), 0, kUnbounded);
    if (accept("[")) return repeated(group(place, "]"), 0, 1);
    if (accept("{")) return repeated(group(place, "}"), 0, kUnbounded);
    if (accept("(")) return group(place, ")");
    if (at_one_of("'\"")) return literal(false);
    if (skip_between("?", "?")) {
      syntax_.is_distinctive = true;
      skip_layout();
      return {Kind::refused, place,
              "a special sequence in ? ? has no meaning here; put a rule in its place"};
    }
    return next_name().empty() ? Expression{Kind::sequence, place} : identifier();
  }

  Expression factor() {
    if (!at_digit()) return primary();
    const std::size_t times = count();
    skip_layout();
    expect("*");
    syntax_.is_distinctive = true;
    return repeated(primary(), times, times);
  }

  std::optional<Expression> item() override {
    const auto at_end = [&] { return rest_.empty() || at_one_of("|!/;.)]}") || at(":)"); };
    if (at_end()) return std::nullopt;
    Expression part = factor();
    if (const std::string_view place = rest_; accept("-")) {
      syntax_.is_distinctive = true;
      Expression excluded = factor();
      if (excluded.kind == Kind::sequence && part.most == kUnbounded) {
        part.least = 1;  // `{x}-` is the standard's way to say one or more.
      } else {
        part = {Kind::difference, place, {}, {std::move(part), std::move(excluded)}};
      }
    }
    if (!accept(",") && !at_end()) unexpected("',' or ';'");
    return part;
  }
};

}  // namespace

void parse_iso(Syntax& syntax) { IsoParser(syntax).parse(); }

}  // namespace stomata::formats::notations
