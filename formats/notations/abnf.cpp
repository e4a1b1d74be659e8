// The ABNF of RFCs 5234 and 7405.
#include <fmt/format.h>

#include "stomata/formats/notations/parser.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::notations {
namespace {

/// The core rules of RFC 5234, which any grammar may use.
constexpr std::string_view kCoreRules = R"(
DIGIT = %d48-57   ALPHA = %d65-90 / %d97-122   BIT = %d48-49   HEXDIG = DIGIT / %d65-70 / %d97-102
HTAB = %d9   LF = %d10   CR = %d13   SP = %d32   DQUOTE = %d34   CRLF = CR LF   WSP = SP / HTAB
LWSP = *( [CRLF] WSP )   CTL = %d0-31 / %d127   VCHAR = %d33-126   CHAR = %d1-127   OCTET = %d0-255
)";

class AbnfParser final : Parser {
 public:
  explicit AbnfParser(Syntax& syntax) : Parser(syntax, syntax.sources.files[0].text, "-") {}

  void parse() {
    syntax_.is_text = true;
    rules();
    if (syntax_.definitions.empty()) return;
    const bool is_distinctive = syntax_.is_distinctive;
    const std::size_t own = syntax_.definitions.size();
    syntax_.sources.files.push_back({"the core rules", rest_ = kCoreRules});
    is_core_ = true;
    rules();
    syntax_.is_distinctive = is_distinctive;
    for (Definition& definition : syntax_.definitions) {
      definition.is_predefined = syntax_.numbers.at(definition.name) >= own;
      for (Expression& one : definition.alternatives) {
        for_each_part(one, [&](Expression& part) {
          const auto spelling = spellings_.find(lower_case(part.name));
          if (part.kind == Kind::rule && spelling != spellings_.end()) part.name = spelling->second;
        });
      }
    }
    for (const std::string& name : syntax_.reached_from(syntax_.definitions[0].name))
      syntax_.is_distinctive = syntax_.is_distinctive || syntax_.definition(name, {}).is_predefined;
  }

 private:
  /// The footer and the header of a page of an RFC are skipped too.
  bool skip_comment() override {
    if (skip_line_after(";")) return true;
    if (rest_.empty() || (rest_.begin() != syntax_.sources.files[0].text.begin() &&
                          *(rest_.begin() - 1) != '\n' && *(rest_.begin() - 1) != '\f'))
      return false;
    const std::string_view line = trim(rest_.substr(0, rest_.find('\n')));
    const std::size_t page = line.rfind("[Page ");
    const bool is_footer = page != std::string_view::npos && line.ends_with(']') &&
                           line.find_first_not_of("0123456789", page + 6) == line.size() - 1;
    const bool is_header = line.starts_with("RFC ") && line.find_first_of("0123456789") == 4;
    return (is_footer || is_header) && skip_line_after("");
  }

  bool accept_bar() override {
    syntax_.is_distinctive = syntax_.is_distinctive || at("/");
    return accept("/");
  }

  void rules() {
    for (skip_layout(); !rest_.empty();) {
      const std::string_view own = name();
      const auto [spelling, added] = spellings_.try_emplace(lower_case(own), own);
      const bool goes_on = accept("=/");
      if (!goes_on) expect("=");
      syntax_.is_distinctive = syntax_.is_distinctive || goes_on;
      if (goes_on && added)
        syntax_.fail(own, fmt::format("=/ adds to '{}', which is not defined before", own));
      std::vector<Expression> more = alternatives();
      for (const Expression& one : more) {
        if (one.parts.empty())
          syntax_.fail(one.place, R"(an alternative is missing; "" is the empty text)");
      }
      if (is_core_ && !added) continue;
      auto& all =
          (goes_on ? syntax_.definition(spelling->second, own) : define(spelling->second, own))
              .alternatives;
      all.insert(all.end(), more.begin(), more.end());
    }
  }

  Expression string(std::string_view place, bool ignores_case) {
    if (!at("\"")) unexpected("a string");
    Expression result = text(place, quoted(false));
    for (Expression& part : result.parts) {
      const char32_t lower = part.set.at(0) | 0x20U;
      if (ignores_case && lower >= 'a' && lower <= 'z')
        part.set = CharacterSet::of(lower) | CharacterSet::of(lower & ~0x20U);
    }
    return result;
  }

  /// After `%`.
  Expression value(std::string_view place) {
    const std::string letter = lower_case(take(rest_, 1));
    if (letter == "s" || letter == "i") return string(place, letter == "i");
    if (letter != "b" && letter != "d" && letter != "x")
      syntax_.fail(place, "after % comes b, d or x for a number, or s or i for a string");
    const auto number = [&] {
      return code_point(letter == "b" ? 2 : letter == "d" ? 10 : 16, SIZE_MAX);
    };
    std::u32string codes{number()};
    const bool is_range = at("-");
    while (is_range ? codes.size() == 1 : at(".")) codes += (take(rest_, 1), number());
    skip_layout();
    return is_range ? one_of(place, range(place, codes[0], codes[1])) : text(place, codes);
  }

  std::optional<Expression> element() {
    const std::string_view place = rest_;
    if (accept("(")) return group(place, ")");
    if (accept("[")) return repeated(group(place, "]"), 0, 1);
    if (at("\"")) return string(place, true);
    if (at("%")) {
      syntax_.is_distinctive = true;
      take(rest_, 1);
      return value(place);
    }
    if (skip_between("<", ">")) {
      skip_layout();
      return Expression{Kind::refused, place,
                        "prose in < > has no meaning here; put a rule in its place"};
    }
    if (next_name().empty() || ahead([&] { return name(), at("="); })) return std::nullopt;
    const std::string_view own = name();
    return Expression{Kind::rule, own, std::string(own)};
  }

  std::optional<Expression> item() override {
    if (!at_digit() && !at("*")) return element();
    const std::size_t least = at_digit() ? count() : 0;
    std::size_t most = least;
    if (at("*")) most = (take(rest_, 1), at_digit()) ? count() : kUnbounded;
    syntax_.is_distinctive = syntax_.is_distinctive || blank_size(rest_) == 0;
    skip_layout();
    std::optional<Expression> part = element();
    if (!part) unexpected("what is repeated");
    return repeated(std::move(*part), least, most);
  }

  std::map<std::string, std::string> spellings_;  // Of the defined names, by their lower case.
  bool is_core_ = false;
};

}  // namespace

void parse_abnf(Syntax& syntax) { AbnfParser(syntax).parse(); }

}  // namespace stomata::formats::notations
