// The GBNF of llama.cpp.
#include <fmt/format.h>

#include "stomata/formats/notations/parser.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::notations {
namespace {

class GbnfParser final : Parser {
 public:
  explicit GbnfParser(Syntax& syntax) : Parser(syntax, syntax.sources.files[0].text, "-") {}

  void parse() {
    syntax_.is_text = true;
    for (skip_layout(); !rest_.empty();) {
      const std::string_view own = name();
      expect("::=");
      define(std::string(own), own).alternatives = alternatives();
    }
    syntax_.start_is_guessed = !syntax_.numbers.contains("root");
    if (!syntax_.start_is_guessed) syntax_.start = "root";
    syntax_.is_distinctive =
        !syntax_.start_is_guessed &&
        (syntax_.is_distinctive || has_a_class() || syntax_.numbers.at("root") > 0);
  }

 private:
  bool skip_comment() override { return skip_line_after("#"); }

  std::optional<Expression> atom() {
    const std::string_view place = rest_;
    if (at("<") || at("!<"))
      fail("a token of a language model, in < >, has no meaning for a grammar of text");
    if (accept("(")) return group(place, ")");
    if (at("[")) return one_of(place, bracketed([&] { return character(true); }));
    syntax_.is_distinctive = syntax_.is_distinctive || at(".");
    if (accept(".")) return one_of(place, CharacterSet::all());
    if (at("\"")) {
      const Expression string = text(place, quoted(true));
      const std::string_view written(place.begin(), rest_.begin());
      syntax_.is_distinctive =
          syntax_.is_distinctive || written.find('\\') != std::string_view::npos;
      return string;
    }
    if (next_name().empty() || ahead([&] { return name(), at("::="); })) return std::nullopt;
    const std::string_view own = name();
    return Expression{Kind::rule, own, std::string(own)};
  }

  std::optional<Expression> item() override {
    std::optional<Expression> part = atom();
    return part ? std::optional(with_suffixes(std::move(*part), true)) : std::nullopt;
  }
};

}  // namespace

void parse_gbnf(Syntax& syntax) { GbnfParser(syntax).parse(); }

}  // namespace stomata::formats::notations
