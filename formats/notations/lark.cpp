// The grammars of Lark.
#include <fmt/format.h>

#include "stomata/formats/notations/parser.hpp"
#include "stomata/formats/text/limits.hpp"
#include "stomata/formats/text/showing.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::notations {
namespace {

class LarkParser final : Parser {
 public:
  explicit LarkParser(Syntax& syntax) : Parser(syntax, syntax.sources.files[0].text, "") {}

  void parse() {
    for (skip_layout(); !rest_.empty();) {
      if (!accept("%")) {
        rule({});
        continue;
      }
      syntax_.is_distinctive = true;
      if (const std::string_view directive = name(); directive == "import") {
        import_names();
      } else if (directive == "ignore" || directive == "declare") {
        alternatives();
      } else if (directive == "extend" || directive == "override") {
        rule(directive);
      } else {
        syntax_.fail(directive, fmt::format("Lark has no directive %{}", directive));
      }
    }
    for (std::size_t i = 0; i < syntax_.definitions.size(); ++i) {
      for (Expression& one : syntax_.definitions[i].alternatives) instantiate(one);
    }
    syntax_.start_is_guessed = !syntax_.numbers.contains("start");
    if (!syntax_.start_is_guessed) syntax_.start = "start";
  }

 private:
  struct Template {
    std::vector<std::string_view> parameters;
    std::vector<Expression> alternatives;
  };

  static bool is_token(std::string_view name) {
    return std::ranges::none_of(name, [](unsigned char c) { return std::islower(c) != 0; });
  }

  bool skip_comment() override {
    return skip_line_after("//") || skip_line_after("#") || (at("\\\n") && !take(rest_, 2).empty());
  }

  /// Takes all up to the colon, if a rule begins here.
  std::optional<std::pair<std::string_view, Template>> head() {
    const bool marked = accept("!?") || accept("?!") || accept("!") || accept("?");
    if (next_name().empty()) return std::nullopt;
    std::pair<std::string_view, Template> found{name(), {}};
    if (accept("{")) {
      for (; !next_name().empty(); accept(",")) found.second.parameters.push_back(name());
      if (!accept("}")) return std::nullopt;
    }
    if (accept(".") && (accept("-") || accept("+") || at_digit())) name();
    if (!accept(":")) return std::nullopt;
    syntax_.is_distinctive = syntax_.is_distinctive || marked;
    return found;
  }

  void rule(std::string_view directive) {
    const std::string_view place = rest_;
    auto found = head();
    if (!found) syntax_.fail(place, "expected a rule, as in  start: item+");
    auto& [own, body] = *found;
    const std::string key(own);
    body.alternatives = alternatives();
    if (is_token(own)) {
      const std::vector<Expression>& parts = body.alternatives[0].parts;
      syntax_.tokens.push_back(key);
      if (body.alternatives.size() == 1 && parts.size() == 1 && parts[0].kind == Kind::literal)
        syntax_.aliases.emplace(parts[0].name, key);
    } else if (!body.parameters.empty()) {
      templates_[key] = std::move(body);
    } else {
      auto& all =
          (directive.empty() ? define(key, own) : syntax_.definition(key, own)).alternatives;
      if (directive == "override") all.clear();
      all.insert(all.end(), body.alternatives.begin(), body.alternatives.end());
    }
  }

  /// A token needs no definition here, but a rule does.
  void import_names() {
    std::vector<std::string_view> names;
    accept(".");
    do {
      names = {name()};
    } while (accept("."));
    if (accept("(")) {
      for (names.clear(); !accept(")"); accept(",")) names.push_back(name());
    }
    if (accept("->")) names = {name()};
    for (const std::string_view own : names) {
      if (!is_token(own))
        define(std::string(own), own).alternatives = {
            {Kind::refused, own,
             fmt::format("the %import of the rule '{}' is not read; copy it here", own)}};
    }
  }

  /// A pattern or a range is a token that is named as it is written.
  Expression pattern() {
    const std::string_view place = rest_;
    Expression token{Kind::literal, place};
    if (at("/")) {
      syntax_.is_distinctive = true;
      for (take(rest_, 1); !at("/"); take(rest_, at("\\") ? 2 : 1)) {
        if (rest_.empty()) syntax_.fail(place, "this pattern is never closed");
      }
      take(rest_, rest_.find_first_not_of("imslux", 1));
      token.name = with_controls_escaped({place.begin(), rest_.begin()});
      skip_layout();
      syntax_.patterns.insert(token.name);
      return token;
    }
    token = literal();
    if (*(rest_.begin() - 1) == '"' && accept_word("i")) syntax_.patterns.insert(token.name);
    if (accept("..")) {
      if (!at("\"")) unexpected("a string");
      token = {Kind::literal, place, token.name + ".." + literal().name};
      syntax_.patterns.insert(token.name);
    }
    return token;
  }

  Expression value(std::size_t depth) {
    if (at_one_of("/\"")) return pattern();
    const std::string_view own = name();
    Expression result{is_token(own) ? Kind::token : Kind::rule, own, std::string(own)};
    if (!accept("{")) return result;
    if (depth == kDeepestNesting) fail(fmt::format("brackets nest over {} deep", kDeepestNesting));
    for (; !accept("}"); accept(",")) result.parts.push_back(value(depth + 1));
    return result;
  }

  std::optional<Expression> item() override {
    if (accept("->")) name();
    const std::string_view place = rest_;
    if ((!at_one_of("([/\"") && next_name().empty()) || ahead([&] { return head().has_value(); }))
      return std::nullopt;
    Expression part = accept("(")   ? group(place, ")")
                      : accept("[") ? repeated(group(place, "]"), 0, 1)
                                    : value(0);
    if (accept("~")) {
      syntax_.is_distinctive = true;
      const std::size_t least = count();
      skip_layout();
      const std::size_t most = accept("..") ? count() : least;
      skip_layout();
      return repeated(std::move(part), least, most);
    }
    if (accept("+")) return repeated(std::move(part), 1, kUnbounded);
    if (accept("*")) return repeated(std::move(part), 0, kUnbounded);
    // A ? that touches a name marks the next rule.
    if (!at("?") || ahead([&] { return take(rest_, 1), !next_name().empty() || at("!"); }))
      return part;
    accept("?");
    return repeated(std::move(part), 0, 1);
  }

  /// Each use of a template with other arguments becomes a rule.
  void instantiate(Expression& use) {
    constexpr std::size_t kLongestInstance = 1000;
    for (Expression& part : use.parts) instantiate(part);
    if (use.kind != Kind::rule || use.parts.empty()) return;
    const auto found = templates_.find(use.name);
    if (found == templates_.end() || found->second.parameters.size() != use.parts.size())
      syntax_.fail(use.place,
                   fmt::format("there is no template '{}' with so many parameters", use.name));
    const std::vector<Expression> arguments = std::exchange(use.parts, {});
    for (const Expression& argument : arguments)
      use.name += (&argument == arguments.data() ? "{" : ",") +
                  (argument.kind == Kind::literal ? '"' + argument.name + '"' : argument.name);
    use.name += "}";
    if (use.name.size() > kLongestInstance)
      syntax_.fail(use.place, "this template expands without end");
    if (syntax_.numbers.contains(use.name)) return;
    Definition& instance = syntax_.definition(use.name, use.place);
    instance.label = found->first;
    const std::vector<std::string_view>& parameters = found->second.parameters;
    for (Expression& one : instance.alternatives = found->second.alternatives) {
      for_each_part(one, [&](Expression& part) {
        charge(16);
        const auto parameter = std::ranges::find(parameters, part.name);
        if (parameter == parameters.end() || part.kind == Kind::literal) return;
        const Expression& argument = arguments[parameter - parameters.begin()];
        std::tie(part.kind, part.name) = std::pair(argument.kind, argument.name);
      });
    }
  }

  std::map<std::string, Template> templates_;
};

}  // namespace

void parse_lark(Syntax& syntax) { LarkParser(syntax).parse(); }

}  // namespace stomata::formats::notations
