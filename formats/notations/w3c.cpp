// The EBNF of the W3C, as in section 6 of the specification of XML 1.0.
#include <fmt/format.h>

#include "stomata/formats/notations/parser.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::notations {
namespace {

class W3cParser final : Parser {
 public:
  explicit W3cParser(Syntax& syntax) : Parser(syntax, syntax.sources.files[0].text, ".-") {}

  void parse() {
    syntax_.is_text = true;
    for (skip_layout(); !rest_.empty();) {
      syntax_.is_distinctive = skip_number() || syntax_.is_distinctive;
      const std::string_view own = name();
      expect("::=");
      define(std::string(own), own).alternatives = alternatives();
    }
    syntax_.is_distinctive = syntax_.is_distinctive || has_a_class();
  }

 private:
  bool skip_comment() override {
    if (!at("[")) return Parser::skip_comment();
    const std::string inside = lower_case(skip_blanks(rest_.substr(1, 10)));
    if (!inside.starts_with("wfc:") && !inside.starts_with("vc:")) return false;
    syntax_.warn(rest_, "constraints in [ ] are ignored, so the language may be larger");
    return skip_between("[", "]");
  }

  /// As in `[4a]`, at the start of a line.
  bool skip_number() {
    const std::string_view whole = syntax_.sources.files[0].text;
    const std::string_view before(whole.begin(), rest_.begin());
    const std::size_t last = before.find_last_not_of(" \t");
    if (!at("[") || (last != std::string_view::npos && before[last] != '\n')) return false;
    const auto skip = [&] {
      return take(rest_, 1), at_digit() && accept(next_name()) && accept("]");
    };
    return ahead(skip) && skip();
  }

  char32_t member() {
    if (!at("#x")) return character(false);
    syntax_.is_distinctive = true;
    take(rest_, 2);
    return code_point(16, SIZE_MAX);
  }

  std::optional<Expression> factor() {
    const std::string_view place = rest_;
    if (ahead([&] { return skip_number(), !next_name().empty() && (name(), at("::=")); }))
      return std::nullopt;
    Expression part{Kind::rule, place};
    if (accept("(")) {
      part = group(place, ")");
    } else if (at("[")) {
      part = one_of(place, bracketed([&] { return member(); }));
    } else if (at("#x")) {
      part = text(place, {member()});
      skip_layout();
    } else if (at_one_of("'\"")) {
      part = text(place, quoted(false));
    } else if (next_name().empty()) {
      return std::nullopt;
    } else {
      part.name = name();
    }
    return with_suffixes(std::move(part), false);
  }

  std::optional<Expression> item() override {
    std::optional<Expression> part = factor();
    const std::string_view place = rest_;
    if (!part || !at("-")) return part;
    syntax_.is_distinctive = true;
    Expression excluded{Kind::choice, place};
    while (accept("-")) {
      std::optional<Expression> one = factor();
      if (!one) unexpected("what is excluded");
      excluded.parts.push_back(std::move(*one));
    }
    return Expression{Kind::difference, place, {}, {std::move(*part), std::move(excluded)}};
  }
};

}  // namespace

void parse_w3c(Syntax& syntax) { W3cParser(syntax).parse(); }

}  // namespace stomata::formats::notations
