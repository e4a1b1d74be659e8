// The grammar files of GNU Bison 3.8 and of Yacc.
#include <fmt/format.h>

#include "stomata/formats/notations/parser.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::notations {
namespace {

class BisonParser final : Parser {
 public:
  explicit BisonParser(Syntax& syntax) : Parser(syntax, syntax.sources.files[0].text, ".-") {}

  void parse() {
    for (skip_layout(); !accept("%%");) {
      if (!at("%") && !at(";")) unexpected("a declaration such as %token, or the line %%");
      if (!accept(";")) declaration();
    }
    syntax_.is_distinctive = at_rule() || at("%");
    for (Definition* last = nullptr; !rest_.empty() && !at("%%");) {
      if (accept(";")) continue;
      if (at("%")) {
        declaration();
        continue;
      }
      if (last == nullptr || !accept("|")) last = &head();
      for (Expression& one : alternatives()) last->alternatives.push_back(std::move(one));
    }
    for (Definition& definition : syntax_.definitions) {
      for (Expression& alternative : definition.alternatives) {
        for (Expression& part : alternative.parts) resolve(part);
      }
    }
  }

 private:
  /// `%{ … %}` is to the grammar what a comment is.
  bool skip_comment() override { return Parser::skip_comment() || skip_between("%{", "%}"); }

  bool at_rule() {
    return ahead([&] { return !next_name().empty() && (name(), skip_reference(), at(":")); });
  }

  void skip_reference() {
    if (at("[")) skip_code();
  }

  Definition& head() {
    const std::string_view own = name();
    skip_reference();
    expect(":");
    return syntax_.definition(std::string(own), own);
  }

  /// 'x' and "x" are two tokens, and only the second can be an alias.
  Expression quoted_token() {
    const bool translatable = accept("_(");
    if (!at_one_of("'\"")) unexpected("a string");
    Expression token = literal();
    if (translatable) expect(")");
    return token;
  }

  void declaration() {
    const std::string_view place = rest_;
    expect("%");
    const std::string_view directive = name();
    const bool ranks = directive == "left" || directive == "right" || directive == "nonassoc" ||
                       directive == "precedence" || directive == "binary";
    if (ranks) warn_of_precedence(place);
    if (directive == "start") syntax_.start = name();
    if (directive == "start" && !next_name().empty() && !at_rule())
      fail("several start symbols are not read; keep one, and choose another with --start");
    for (std::string token; !rest_.empty() && !at_one_of("%;") && !at_rule();) {
      if (at_one_of("{<")) {
        skip_code();
      } else if (at_one_of("'\"") || at("_(")) {
        const bool is_alias = !at("'") && !ranks && !token.empty();
        const std::string text = quoted_token().name;
        if (is_alias) strings_.emplace(text, token);
        token.clear();
      } else if (next_name().empty()) {
        accept(rest_.substr(0, 1));
      } else if (at_digit()) {
        if (name() == "0") ends_.insert(token);
      } else if (const std::string_view own = name();
                 ranks || directive == "token" || directive == "term") {
        tokens_.insert(token = own);
        syntax_.tokens.push_back(token);
      }
    }
  }

  void warn_of_precedence(std::string_view place) {
    syntax_.warn(place,
                 "precedence is ignored, so a word may have several trees, and Bison's parser may "
                 "reject some words of the grammar");
  }

  /// Skips an action or a directive within a rule.
  bool skip_annotation() {
    const std::string_view place = rest_;
    if (accept("%?")) syntax_.warn(place, "predicates are ignored, so the language may be larger");
    if (at_one_of("{<[")) return skip_code(), true;
    if (!at("%") || at("%%")) return false;
    accept("%");
    if (accept_word("empty") || accept_word("merge")) return true;
    if (next_name() == "prec" || next_name() == "dprec") {
      warn_of_precedence(place);
    } else if (!next_name().starts_with("expect")) {
      return rest_ = place, false;
    }
    name();
    at_one_of("'\"") ? void(literal()) : void(name());
    return true;
  }

  std::optional<Expression> item() override {
    while (skip_annotation()) continue;
    if (at_one_of("'\"")) return literal();
    if (next_name().empty() || at_rule()) return std::nullopt;
    const std::string_view own = name();
    return Expression{Kind::rule, own, std::string(own)};
  }

  void resolve(Expression& part) {
    if (part.kind == Kind::literal && part.place.starts_with('"') && strings_.contains(part.name))
      part = {Kind::token, part.place, strings_.at(part.name)};
    if (part.kind == Kind::rule && !syntax_.numbers.contains(part.name)) {
      if (part.name == "error")
        syntax_.warn(part.place,
                     "'error' is read as a token; a word with it stands for a recovery");
      if (tokens_.contains(part.name)) part.kind = Kind::token;
    }
    if (part.kind == Kind::token && ends_.contains(part.name)) part.kind = Kind::end;
  }

  std::set<std::string> tokens_{"error", "YYEOF", "YYUNDEF"};
  std::set<std::string> ends_{"YYEOF"};
  std::map<std::string, std::string> strings_;  // The tokens, by their aliases.
};

}  // namespace

void parse_bison(Syntax& syntax) { BisonParser(syntax).parse(); }

}  // namespace stomata::formats::notations
