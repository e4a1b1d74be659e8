#include <fmt/format.h>

#include "stomata/formats/notations/productions.hpp"
#include "stomata/formats/notations/syntax.hpp"
#include "stomata/formats/reading/unfit_flag.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/limits.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::notations {
namespace {

/// Each choice, repetition and set becomes a nonterminal that trees leave out. A set holds code
/// points in a grammar of text, and else the numbers of tokens.
class Translation {
 public:
  Translation(Syntax& syntax, const ReadOptions& options) : syntax_(syntax), options_(options) {}

  Grammar run() && {
    const std::string start = start_rule();
    const std::set<std::string> used = syntax_.reached_from(start);
    number_tokens();
    for (const Definition& one : syntax_.definitions)
      made_.nonterminals.push_back({one.name, one.label.empty() ? one.name : one.label});
    for (const Definition& one : syntax_.definitions) {
      is_used_ = used.contains(one.name);
      head_ = one.name;
      for (const Expression& alternative : one.alternatives) {
        if (is_used_ || !one.is_predefined) add_bodies(syntax_.numbers.at(one.name), alternative);
      }
    }
    std::optional<CharacterClasses> classes;
    if (syntax_.is_text) classes.emplace(sets_);
    for (const auto& [set, head] : heads_of_sets_) {
      std::vector<Symbol> symbols = classes ? classes->symbols_in(set) : std::vector<Symbol>{};
      for (std::size_t i = 0; !classes && i < set.size(); ++i)
        symbols.push_back(tokens_[set.at(i)]);
      for (const Symbol& symbol : symbols)
        made_.nonterminals[head].bodies.push_back(body_for(symbol));
    }
    made_.start = {static_cast<std::uint32_t>(syntax_.numbers.at(start))};
    made_.remove_ends();
    Grammar grammar = made_.grammar();
    grammar.characters = std::move(classes);
    return grammar;
  }

 private:
  using Kind = Expression::Kind;
  using Body = Productions::Body;
  using Item = Productions::Item;

  [[nodiscard]] std::string suggestion(const std::string& name) const {
    std::vector<std::string> names;
    for (const Definition& one : syntax_.definitions) {
      if (!one.is_predefined) names.push_back(one.name);
    }
    return suggest(name, names, "rules");
  }

  std::string start_rule() {
    const std::string_view file = syntax_.sources.files[0].name;
    if (syntax_.definitions.empty())
      throw InputError(fmt::format("{}: the grammar has no rules{}", file,
                                   syntax_.tokens.empty() ? "" : ", but only tokens"));
    std::string start = options_.start ? decode(*options_.start) : syntax_.start;
    if (start.empty()) start = syntax_.definitions[0].name;
    if (!syntax_.numbers.contains(start)) {
      const std::string what =
          fmt::format("{}: the start symbol '{}' has no rules{}", file, start, suggestion(start));
      if (options_.start) throw UnfitFlag::of<&ReadOptions::start>("--start", what, true);
      throw InputError(what);
    }
    if (syntax_.start_is_guessed && !options_.start)
      syntax_.warn(syntax_.definition(start, {}).place,
                   fmt::format("'{}' is taken for the start rule; --start names one", start));
    return start;
  }

  /// The terminal that a token or a literal is.
  [[nodiscard]] Symbol terminal_of(const Expression& token) const {
    if (token.kind == Kind::token) return token.name;
    if (syntax_.aliases.contains(token.name)) return syntax_.aliases.at(token.name);
    // A token of that name is another one.
    return token_names_.contains(token.name) ? "'" + token.name + "'" : token.name;
  }

  void number_tokens() {
    const auto for_each_token = [&](const auto& visit) {
      for (const Definition& one : syntax_.definitions) {
        for (const Expression& alternative : one.alternatives) {
          for_each_part(alternative, [&](const Expression& part) {
            if (part.kind == Kind::token || part.kind == Kind::literal) visit(part);
          });
        }
      }
    };
    token_names_ = {syntax_.tokens.begin(), syntax_.tokens.end()};
    for_each_token([&](const Expression& part) {
      if (part.kind == Kind::token) token_names_.insert(part.name);
    });
    std::set<Symbol> all = token_names_;
    for_each_token([&](const Expression& part) {
      const Symbol terminal = terminal_of(part);
      all.insert(terminal);
      if (part.kind != Kind::literal) return;
      if (options_.chars && syntax_.patterns.contains(part.name))
        syntax_.fail(
            part.place,
            "under --chars, a pattern, a range or a literal that ignores case is not read");
      texts_[terminal] = part.name;
    });
    for (const auto& [text, token] : syntax_.aliases) {
      if (!syntax_.patterns.contains(text)) texts_[token] = text;
    }
    tokens_ = {all.begin(), all.end()};
  }

  /// Under `--chars`, the characters of a literal.
  Body body_for(const Symbol& symbol) {
    Body body;
    const bool is_spelled = options_.chars && texts_.contains(symbol);
    for (std::string_view rest = is_spelled ? texts_.at(symbol) : symbol; !rest.empty();) {
      const Symbol next(take(rest, is_spelled ? first_character(rest).size : rest.size()));
      const auto [entry, added] = terminals_.try_emplace(next, terminals_.size());
      if (added) made_.terminals.push_back(next);
      body.push_back({Item::Kind::terminal, entry->second});
    }
    return body;
  }

  /// Nothing unless each match of the expression is one symbol.
  std::optional<CharacterSet> set_of(const Expression& expression, std::size_t depth = 0) {
    charge(8);
    if (depth > 4 * kDeepestNesting) return std::nullopt;
    const std::vector<Expression>* parts = &expression.parts;
    switch (expression.kind) {
      case Kind::characters:
        return expression.set - CharacterSet::of(0xD800, 0xDFFF);
      case Kind::token:
      case Kind::literal:
        return CharacterSet::of(std::ranges::lower_bound(tokens_, terminal_of(expression)) -
                                tokens_.begin());
      case Kind::any_token:
        return tokens_.empty() ? CharacterSet() : CharacterSet::of(0, tokens_.size() - 1);
      case Kind::end:
        return CharacterSet();  // It is only ever excluded from the tokens.
      case Kind::sequence:
        return parts->size() == 1 ? set_of(parts->front(), depth + 1) : std::nullopt;
      case Kind::difference: {
        const auto whole = set_of(parts->front(), depth + 1);
        const auto excluded = whole ? set_of(parts->back(), depth + 1) : std::nullopt;
        return whole && excluded ? std::optional(*whole - *excluded) : std::nullopt;
      }
      case Kind::rule:
        if (!syntax_.numbers.contains(expression.name)) return std::nullopt;
        parts = &syntax_.definition(expression.name, {}).alternatives;
        break;
      case Kind::choice:
        break;
      default:
        return std::nullopt;
    }
    CharacterSet all;
    for (const Expression& part : *parts) {
      const auto some = set_of(part, depth + 1);
      if (!some) return std::nullopt;
      all = all | *some;
    }
    return all;
  }

  Item helper(std::vector<Body> bodies = {}) {
    Symbol name;
    do {
      name = fmt::format("{}.{}", head_, ++helpers_[head_]);
    } while (syntax_.numbers.contains(name));
    charge(32);
    made_.nonterminals.push_back({name, "", std::move(bodies)});
    return {Item::Kind::nonterminal, static_cast<std::uint32_t>(made_.nonterminals.size() - 1)};
  }

  void add_bodies(std::size_t head, const Expression& expression) {
    if (expression.kind == Kind::choice) {
      for (const Expression& part : expression.parts) add_bodies(head, part);
      return;
    }
    Body body;
    append(expression, body);
    made_.nonterminals[head].bodies.push_back(std::move(body));
  }

  void append_set(const CharacterSet& set, Body& body) {
    if (syntax_.is_text) sets_.push_back(set);
    if (set.size() == 1) {
      const Body one = body_for(syntax_.is_text ? utf8_of(set.at(0)) : tokens_[set.at(0)]);
      body.insert(body.end(), one.begin(), one.end());
      return;
    }
    if (!heads_of_sets_.contains(set)) heads_of_sets_[set] = helper().number;
    body.push_back({Item::Kind::nonterminal, heads_of_sets_.at(set)});
  }

  /// x{2,4} is x x (x x?)?, so that each number of repetitions has one derivation.
  void append_repetition(const Expression& repetition, Body& body) {
    const std::size_t least = repetition.least;
    const std::size_t most = repetition.most;
    if (most == 0) return;
    if (least == 0 && most == 1) {
      body.push_back(helper({{}}));
      return add_bodies(body.back().number, repetition.parts[0]);
    }
    Body once;
    append(repetition.parts[0], once);
    if (once.size() > 1 && (most == kUnbounded ? least : most) > 1) once = {helper({once})};
    for (std::size_t i = most == kUnbounded ? 1 : 0; i < least; ++i)
      body.insert(body.end(), once.begin(), once.end());
    charge(least);
    if (most == kUnbounded) {
      body.push_back(helper({least == 0 ? Body{} : once}));
      once.insert(once.begin(), body.back());
      made_.nonterminals[body.back().number].bodies.push_back(once);
      return;
    }
    Body more;
    for (std::size_t i = least; i < most; ++i) {
      more.insert(more.begin(), once.begin(), once.end());
      more = {helper({{}, more})};
    }
    body.insert(body.end(), more.begin(), more.end());
  }

  /// What has no meaning matters only if the start rule uses it.
  void refuse(const Expression& expression, const std::string& why, Body& body) {
    if (is_used_) syntax_.fail(expression.place, why);
    append_set({}, body);
  }

  void append(const Expression& expression, Body& body) {
    switch (expression.kind) {
      case Kind::rule:
        if (!syntax_.numbers.contains(expression.name)) {
          return refuse(expression,
                        is_used_ ? fmt::format("'{}' is not defined{}", expression.name,
                                               suggestion(expression.name))
                                 : "",
                        body);
        }
        return body.push_back({Item::Kind::nonterminal,
                               static_cast<std::uint32_t>(syntax_.numbers.at(expression.name))});
      case Kind::refused:
        return refuse(expression, expression.name, body);
      case Kind::end:
        return body.push_back({Item::Kind::end});
      case Kind::repetition:
        return append_repetition(expression, body);
      case Kind::choice:
        if (expression.parts.size() == 1) return append(expression.parts[0], body);
        body.push_back(helper());
        return add_bodies(body.back().number, expression);
      case Kind::sequence:
        for (const Expression& part : expression.parts) append(part, body);
        return;
      default:
        if (const auto set = set_of(expression)) return append_set(*set, body);
        syntax_.warn(expression.place,
                     "an exception is read only between sets of single symbols; others are "
                     "ignored, so the language may be larger");
        append(expression.parts[0], body);
    }
  }

  Syntax& syntax_;
  const ReadOptions& options_;
  Productions made_;
  std::set<Symbol> token_names_;
  std::vector<Symbol> tokens_;           // Sorted.
  std::map<Symbol, std::string> texts_;  // Of the tokens that are literals.
  std::map<Symbol, std::uint32_t> terminals_;
  std::vector<CharacterSet> sets_;
  std::map<CharacterSet, std::uint32_t> heads_of_sets_;
  std::map<std::string, std::size_t> helpers_;
  std::string head_;
  bool is_used_ = true;
};

}  // namespace

Loaded translate(Syntax& syntax, const ReadOptions& options) {
  Grammar grammar = Translation(syntax, options).run();
  grammar.semiring = options.semiring.value_or(grammar.semiring);
  return {std::move(grammar), {}, std::move(syntax.warnings)};
}

}  // namespace stomata::formats::notations
