#include <fmt/format.h>

#include <map>

#include "stomata/formats/jflap/document.hpp"
#include "stomata/formats/text/limits.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::jflap {
namespace {

constexpr std::size_t kLongestExpression = 100'000;

/// Each union and each star becomes a nonterminal that is named by its text, and has one derivation
/// for each way to match it.
class ExpressionReader {
 public:
  ExpressionReader(Document& document, pugi::xml_node node, const Word& symbols)
      : document_(document), node_(node), symbols_(symbols) {}

  Grammar read() && {
    if (symbols_.size() > kLongestExpression)
      document_.fail(node_, fmt::format("the expression has over {} symbols", kLongestExpression));
    const Choice whole = choice(0);
    if (next_ < symbols_.size()) fail("this ) closes nothing");
    grammar_.start = {is_one_nonterminal(whole) ? whole[0][0].number
                                                : named(whole, 0, false).number};
    return std::move(grammar_);
  }

 private:
  struct Part {
    bool is_terminal;
    std::uint32_t number;
  };
  using Parts = std::vector<Part>;
  using Choice = std::vector<Parts>;  ///< Without alternatives, it is ∅.

  static bool is_one_nonterminal(const Choice& choice) {
    return choice.size() == 1 && choice[0].size() == 1 && !choice[0][0].is_terminal;
  }

  [[noreturn]] void fail(std::string_view what) const {
    document_.fail(node_, fmt::format("at symbol {} of the expression, {}", next_ + 1, what));
  }
  [[nodiscard]] bool at(std::string_view sign) const {
    return next_ < symbols_.size() && symbols_[next_] == sign;
  }
  bool skip(std::string_view sign) { return at(sign) && ++next_ > 0; }

  Choice choice(std::size_t depth) {
    Choice alternatives;
    do {
      Parts& parts = alternatives.emplace_back();
      do {
        const Parts more = factor(depth);
        parts.insert(parts.end(), more.begin(), more.end());
      } while (next_ < symbols_.size() && !at("+") && !at(")"));
    } while (skip("+"));
    return alternatives;
  }

  Parts factor(std::size_t depth) {
    const std::size_t first = next_;
    const Choice operand = atom(depth);
    Parts parts = operand.size() == 1 ? operand[0] : Parts{named(operand, first, false)};
    for (; skip("*"); ++depth) {
      if (depth == kDeepestNesting) fail(fmt::format("stars nest over {} deep", kDeepestNesting));
      parts = {named({parts}, first, true)};
    }
    return parts;
  }

  Choice atom(std::size_t depth) {
    if (next_ == symbols_.size() || at("+") || at("*") || at(")"))
      fail("an operand is missing; + is the union, and the empty word is ! or λ");
    if (skip("(")) {
      if (depth == kDeepestNesting)
        fail(fmt::format("brackets nest over {} deep", kDeepestNesting));
      Choice inner = choice(depth + 1);
      if (!skip(")")) fail("a ) is missing");
      return inner;
    }
    const Symbol& symbol = symbols_[next_++];
    if (symbol == "∅" || symbol == "ø") {
      document_.warn(
          "empty set", node_,
          fmt::format("'{}' is read as the empty set, but JFLAP takes it for a symbol", symbol));
      return {};
    }
    if (symbol == "!" || is_epsilon(symbol)) return {{}};
    if (symbol == "|" || symbol == "∪" || symbol == "?" || symbol == "[" || symbol == "^") {
      document_.warn("operator", node_,
                     fmt::format("to JFLAP, '{}' is a symbol; its operators are + and *", symbol));
    }
    const auto [entry, added] = terminals_.try_emplace(symbol, grammar_.terminals.size());
    if (added) grammar_.terminals.push_back(symbol);
    return {{{true, entry->second}}};
  }

  /// The nonterminal of the text from `first` up to here. Equal texts share theirs.
  Part named(const Choice& alternatives, std::size_t first, bool starred) {
    const Word text(symbols_.begin() + static_cast<std::ptrdiff_t>(first),
                    symbols_.begin() + static_cast<std::ptrdiff_t>(next_));
    const auto [entry, added] = nonterminals_.try_emplace(text, grammar_.nonterminals.size());
    const Part head{false, entry->second};
    if (!added) return head;
    grammar_.nonterminals.push_back(fmt::to_string(fmt::join(text, "")));
    for (Parts parts : alternatives) {
      if (starred) parts.push_back(head);
      add(head, parts);
    }
    if (starred) add(head, {});
    return head;
  }

  void add(Part head, const Parts& parts) {
    Rule& rule = grammar_.rules.emplace_back(Rule{head.number, {{}}});
    for (const Part& part : parts) {
      const auto child = static_cast<std::uint32_t>(rule.children.size());
      rule.components[0].push_back(part.is_terminal ? Token{.index = part.number}
                                                    : Token{child, 0});
      if (!part.is_terminal) rule.children.push_back(part.number);
    }
  }

  Document& document_;
  pugi::xml_node node_;
  const Word& symbols_;
  std::size_t next_ = 0;
  Grammar grammar_;
  std::map<Symbol, std::uint32_t> terminals_;
  std::map<Word, std::uint32_t> nonterminals_;
};

}  // namespace

Loaded read_expression(Document& document, pugi::xml_node node, const Word& symbols,
                       const ReadOptions& options) {
  Grammar grammar = ExpressionReader(document, node, symbols).read();
  grammar.semiring = options.semiring.value_or(grammar.semiring);
  return {.model = std::move(grammar), .is_expression = true};
}

}  // namespace stomata::formats::jflap
