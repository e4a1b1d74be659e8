#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "stomata/formats/nltk/reader.hpp"
#include "stomata/formats/reading/grammar_builder.hpp"
#include "stomata/formats/text/limits.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/typed/read.hpp"
#include "stomata/formats/typed/rules.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::formats::typed {
namespace {

/// Turns pieces into rules. Each bracket and each `* + ?` becomes a nonterminal that has one
/// derivation for each way to match it.
class RuleMaker {
 public:
  RuleMaker(const Source& source, const TypedRules& file, const ReadOptions& options)
      : source_(source), file_(file), builder_(source, options) {
    for (const TypedRule& rule : file.rules) {
      const auto weight = std::ranges::find(rule.pieces, Piece::Kind::weight, &Piece::kind);
      if (some_weight_.empty())
        some_weight_ = weight == rule.pieces.end() ? rule.weight : weight->text;
    }
    if (!some_weight_.empty())
      one_ = semiring_named(options.semiring.value_or("probability")).one().write();
  }

  Loaded make() && {
    refuse_numbering();
    const std::uint32_t start =
        builder_.nonterminal(file_.start.empty() ? file_.rules.front().head : file_.start);
    for (const TypedRule& rule : file_.rules) add_rule(rule);
    Loaded loaded = std::move(builder_).finish(start);
    loaded.warnings.insert(loaded.warnings.begin(), file_.warnings.begin(), file_.warnings.end());
    loaded.format = "typed";
    return loaded;
  }

 private:
  struct Item {
    bool is_terminal;
    std::uint32_t number;

    auto operator<=>(const Item&) const = default;
  };
  using Sequence = std::vector<Item>;
  using Choice = std::vector<Sequence>;

  void refuse_numbering() const {
    std::size_t number = 0;
    const auto counts_on = [&](const TypedRule& rule) {
      return rule.weight == std::to_string(++number);
    };
    if (file_.rules.size() < 2 || !std::ranges::all_of(file_.rules, counts_on)) return;
    source_.fail(file_.rules[0].weight,
                 "these numbers seem to count the rules; remove them, or write a weight as 1.0");
  }

  [[nodiscard]] bool at_end() const { return next_ == rule_->pieces.size(); }
  [[nodiscard]] const Piece& piece() const { return rule_->pieces[next_]; }
  [[nodiscard]] bool at_weight() const { return !at_end() && piece().kind == Piece::Kind::weight; }
  bool skip(std::string_view sign) { return !at_end() && piece().is(sign) && ++next_ > 0; }

  void add_rule(const TypedRule& rule) {
    rule_ = &rule;
    next_ = 0;
    const std::uint32_t head = builder_.nonterminal(rule.head);
    do {
      const std::string_view place = at_end() ? rule.arrow : piece().text;
      std::string_view weight = rule.weight;
      if (next_ > 0 && !weight.empty())
        source_.fail(place, "a weight before the head is for one alternative; give each a line");
      take_weight(weight);
      const Sequence items = sequence(0);
      take_weight(weight);
      if (!at_end() && !piece().is("|")) unexpected();
      if (weight.empty() && !some_weight_.empty()) {
        source_.fail(place, fmt::format("this rule has no weight, but one on line {} has; give a "
                                        "weight to every rule or to none",
                                        source_.line_of(some_weight_)));
      }
      add(head, items, place, weight);
    } while (skip("|"));
  }

  void take_weight(std::string_view& weight) {
    for (; at_weight(); ++next_) {
      if (!weight.empty()) source_.fail(piece().text, "a second weight; is a | missing?");
      weight = piece().text;
    }
  }

  [[noreturn]] void unexpected() const {
    const std::string_view hint =
        piece().kind == Piece::Kind::weight ? "a weight belongs to a whole alternative"
        : piece().kind != Piece::Kind::sign ? "a weight stands first or last; is a | missing?"
        : piece().is(")]}")                 ? "no such bracket is open"
        : piece().is(".…")                  ? "a range is not read, and a terminal needs quotes"
        : piece().is(",")   ? "commas join symbols only after =, and a terminal needs quotes"
        : piece().is("‘“")  ? "use straight quotes"
        : piece().is("*+?") ? "it must follow one symbol or bracket"
                            : "a terminal needs quotes";
    source_.fail(piece().text, fmt::format("did not expect '{}'; {}", piece().text, hint));
  }

  Sequence sequence(std::size_t depth) {
    Sequence items;
    while (!at_end() && !at_weight() && (piece().kind != Piece::Kind::sign || piece().is("([{"))) {
      const Piece& first = rule_->pieces[next_++];
      Choice choice = first.kind == Piece::Kind::sign ? bracket(first, depth) : symbol(first);
      char repeat = first.is("{") ? '*' : ' ';
      if (first.is("[")) choice.emplace_back();
      if (!at_end() && piece().is("*+?")) repeat = rule_->pieces[next_++].text[0];
      if (first.is("{") && repeat == '?') choice = {repeated(std::move(choice), '*', first.text)};
      if (rule_->arrow == "->") refuse_forgotten_quotes(first, choice, repeat);
      const Sequence part = repeated(std::move(choice), repeat, first.text);
      items.insert(items.end(), part.begin(), part.end());
    }
    return items;
  }

  /// `E -> E + T | ( E ) | 'x'` is valid EBNF, but hardly what was meant.
  void refuse_forgotten_quotes(const Piece& first, const Choice& choice, char repeat) const {
    const Piece& last = rule_->pieces[next_ - 1];
    if (last.is("*+?") && blank_size({last.text.data() - 1, 1}) > 0) {
      source_.fail(last.text,
                   "a terminal needs quotes; to repeat what is before it, drop the blank");
    }
    if (first.is("(") && choice.size() == 1 && repeat == ' ')
      source_.fail(first.text, "these brackets group nothing; a terminal needs quotes");
  }

  Choice symbol(const Piece& name) {
    if (name.text.empty()) return {{}};
    if (name.kind == Piece::Kind::terminal) return {{{true, builder_.terminal(name.text)}}};
    // After an arrow, NLTK has weights and features in square brackets.
    if (options_open_ > 0 && rule_->arrow == "->" && !file_.heads.contains(name.text)) {
      source_.fail(
          name.text,
          fmt::format("'{}' is no weight and has no rules; features are not supported", name.text));
    }
    return {{{false, builder_.nonterminal(name.text)}}};
  }

  Choice bracket(const Piece& opening, std::size_t depth) {
    if (depth == kDeepestNesting)
      source_.fail(opening.text, fmt::format("brackets nest over {} deep", kDeepestNesting));
    options_open_ += opening.is("[") ? 1 : 0;
    Choice choice{sequence(depth + 1)};
    while (skip("|")) choice.push_back(sequence(depth + 1));
    options_open_ -= opening.is("[") ? 1 : 0;
    if (at_end()) source_.fail(opening.text, "this bracket is never closed");
    if (opening.is("[") && rule_->pieces[next_ - 1].is("["))
      source_.fail(opening.text, "expected a weight or symbols between the brackets");
    if (!skip(opening.is("(") ? ")" : opening.is("[") ? "]" : "}")) unexpected();
    return choice;
  }

  Sequence repeated(Choice choice, char repeat, std::string_view place) {
    if (repeat == '?') choice.emplace_back();
    Sequence once = choice.size() == 1 ? choice[0] : named(choice, place);
    if (repeat == ' ' || repeat == '?') return once;
    const std::uint32_t head = fresh(place);
    Sequence more{{false, head}};
    more.insert(more.end(), once.begin(), once.end());
    add(head, repeat == '*' ? Sequence{} : once, place, one_);
    add(head, more, place, one_);
    return {{false, head}};
  }

  /// Equal alternatives are different ways to match, and equal rules would count once.
  Sequence named(const Choice& choice, std::string_view place) {
    const std::uint32_t head = fresh(place);
    std::set<Sequence> seen;
    for (const Sequence& items : choice) {
      add(head, seen.insert(items).second ? items : named({items}, place), place, one_);
    }
    return {{false, head}};
  }

  std::uint32_t fresh(std::string_view place) {
    std::string name;
    do {
      name = fmt::format("{}.{}", rule_->head, ++helpers_[rule_->head]);
    } while (file_.heads.contains(name));
    return builder_.nonterminal(names_.emplace_back(std::move(name)), place);
  }

  void add(std::uint32_t head, const Sequence& items, std::string_view place,
           std::string_view weight) {
    Rule rule{.head = head};
    std::vector<Token>& tokens = rule.components.emplace_back();
    for (const Item& item : items) {
      if (item.is_terminal) {
        tokens.push_back({.index = item.number});
        continue;
      }
      tokens.push_back({.child = static_cast<std::uint32_t>(rule.children.size())});
      rule.children.push_back(item.number);
    }
    builder_.add(std::move(rule), place, weight);
  }

  const Source& source_;
  const TypedRules& file_;
  GrammarBuilder builder_;
  std::string_view some_weight_;
  std::string one_;  // Empty if the file has no weights.
  std::deque<std::string> names_;
  HashMap<std::string_view, std::size_t> helpers_;
  const TypedRule* rule_ = nullptr;
  std::size_t next_ = 0;
  int options_open_ = 0;
};

/// To NLTK, a terminal without quotes and a whole weight without brackets are nonterminals.
bool is_misread(const Grammar& grammar) {
  std::vector<bool> defined(grammar.nonterminals.size());
  for (const Rule& rule : grammar.rules) defined[rule.head] = true;
  const auto is_undefined = [&](std::uint32_t child) { return !defined[child]; };
  if (grammar.terminals.empty()) {
    return std::ranges::any_of(grammar.rules, [&](const Rule& rule) {
      return std::ranges::any_of(rule.children, is_undefined);
    });
  }
  return std::ranges::all_of(grammar.rules, [&](const Rule& rule) {
    return !rule.children.empty() && is_undefined(rule.children.back()) &&
           is_number(grammar.nonterminals[rule.children.back()]);
  });
}

}  // namespace
}  // namespace stomata::formats::typed

namespace stomata::formats {

Loaded read_typed_grammar(const Source& source, const ReadOptions& options) {
  typed::TypedRules file = typed::rules_of(source);
  if (file.rules.empty())
    throw InputError(fmt::format("{}: the grammar has no rules", source.name));
  (quotes_a_terminal(file) ? typed::split_quoted : typed::split_unquoted)(source, file);
  return typed::RuleMaker(source, file, options).make();
}

Loaded read_nltk_or_typed(const Source& source, const ReadOptions& options) {
  try {
    Loaded loaded = read_nltk(source, options);
    // What stomata writes for NLTK starts so, and means just that.
    if (source.text.starts_with("%start ") || !typed::is_misread(std::get<Grammar>(loaded.model)))
      return loaded;
  } catch (const SourceError& as_nltk) {
    if (!is_typed_grammar(source.text)) throw;
    try {
      return read_typed_grammar(source, options);
    } catch (const SourceError& as_typed) {
      // The reading that got further is likelier to be the one that was meant.
      const bool at_bracket = source.text.find_first_of("({", as_nltk.offset) == as_nltk.offset;
      const bool unquoted = source.text.find_first_of("'\"") == std::string_view::npos &&
                            source.text.find("‘") == std::string_view::npos;
      throw unquoted || at_bracket || as_typed.offset > as_nltk.offset + 1 ? as_typed : as_nltk;
    }
  }
  return read_typed_grammar(source, options);
}

}  // namespace stomata::formats
