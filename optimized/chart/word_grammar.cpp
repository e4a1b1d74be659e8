#include "stomata/optimized/chart/word_grammar.hpp"

namespace stomata::optimized {
namespace {

/// For each symbol, whether it derives something from the word's terminals.
std::vector<std::uint8_t> deriving(const SpanGrammar& grammar, Input word) {
  std::vector<std::uint8_t> known_children(grammar.productions.size());
  std::vector<std::uint8_t> derives(grammar.symbols);
  // Without branches, which could not be predicted.
  std::vector<Id> found(grammar.symbols + 1);
  Id end = 0;
  const auto add = [&](Id symbol, bool complete) {
    found[end] = symbol;
    end += static_cast<Id>(complete) & ~Id{derives[symbol]};
    derives[symbol] |= static_cast<std::uint8_t>(complete);
  };
  add(BinaryGrammar::kEmpty, true);
  for (const Id terminal : word) add(BinaryGrammar::preterminal(terminal), true);
  for (Id next = 0; next < end; ++next) {
    for (const Id user : grammar.users[found[next]]) {
      const Production& production = grammar.productions[user];
      add(production.head, ++known_children[user] == (production.right == kNone ? 1 : 2));
    }
  }
  return derives;
}

}  // namespace

WordGrammar::WordGrammar(const SpanGrammar& grammar, Input input, Budget& budget)
    : whole(grammar), renamed(grammar.symbols, kUnused) {
  budget.spend(grammar.productions.size());
  const std::vector<std::uint8_t> derives = deriving(grammar, input);
  std::vector<Id> originals{kNone};
  const auto rename = [&](Id symbol) {
    if (renamed[symbol] == kUnused) {
      renamed[symbol] = symbols++;
      originals.push_back(symbol);
    }
    return renamed[symbol];
  };
  for (const Id terminal : input) word.push_back(rename(BinaryGrammar::preterminal(terminal)));
  rename(BinaryGrammar::kGoal);
  std::vector<std::pair<Id, SpanGrammar::Pair>> kept;
  kept.reserve(grammar.productions.size());
  for (Id head = 1; head < symbols; ++head) {
    for (const auto& [left, right, weight] : grammar.pairs[originals[head]]) {
      if ((derives[left] & derives[right]) != 0)
        kept.emplace_back(head, SpanGrammar::Pair{rename(left), rename(right), weight});
    }
    for (const Id child : grammar.only_children[originals[head]]) {
      if (derives[child] != 0) rename(child);
    }
  }
  pairs = {symbols, kept};
  for (const auto& [target, source, weight] : grammar.steps) {
    if (renamed[target] != kUnused && renamed[source] != kUnused)
      steps.push_back({renamed[target], renamed[source], weight});
  }
}

}  // namespace stomata::optimized
