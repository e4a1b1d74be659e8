#include "stomata/optimized/chart/word_grammar.hpp"

namespace stomata::optimized {
namespace {

/// For each production, how many of its children derive nothing from the word's terminals.
std::vector<std::uint8_t> missing_children(const SpanGrammar& grammar, Input word) {
  std::vector<std::uint8_t> missing(grammar.productions.size());
  for (Id i = 0; i < missing.size(); ++i)
    missing[i] = grammar.productions[i].right == kNone ? 1 : 2;
  std::vector<bool> seen(grammar.symbols, false);
  std::vector<Id> open;
  const auto add = [&](Id symbol) {
    if (!seen[symbol]) open.push_back(symbol);
    seen[symbol] = true;
  };
  add(BinaryGrammar::kEmpty);
  for (const Id terminal : word) add(BinaryGrammar::preterminal(terminal));
  while (!open.empty()) {
    const Id child = open.back();
    open.pop_back();
    for (const Id user : grammar.users[child]) {
      if (--missing[user] == 0) add(grammar.productions[user].head);
    }
  }
  return missing;
}

}  // namespace

WordGrammar::WordGrammar(const SpanGrammar& grammar, Input input, Budget& budget)
    : whole(grammar), renamed(grammar.symbols, kUnused) {
  budget.spend(grammar.productions.size());
  const std::vector<std::uint8_t> missing = missing_children(grammar, input);
  std::vector<Id> originals{kNone};
  const auto rename = [&](Id symbol) {
    if (renamed[symbol] == kUnused) {
      renamed[symbol] = symbols++;
      originals.push_back(symbol);
    }
    return renamed[symbol];
  };
  for (const Id terminal : input) word.push_back(rename(BinaryGrammar::preterminal(terminal)));
  for (Id head = rename(BinaryGrammar::kGoal); head < symbols; ++head) {
    for (const Id i : grammar.of_head[originals[head]]) {
      if (missing[i] > 0) continue;
      rename(grammar.productions[i].left);
      if (grammar.productions[i].right != kNone) rename(grammar.productions[i].right);
    }
  }
  pairs = Groups<SpanGrammar::Pair>(symbols, [&](auto add) {
    for (Id head = 1; head < symbols; ++head) {
      for (const SpanGrammar::Pair& pair : grammar.pairs[originals[head]]) {
        if (renamed[pair.left] != kUnused && renamed[pair.right] != kUnused)
          add(head, {renamed[pair.left], renamed[pair.right], pair.weight});
      }
    }
  });
  for (const auto& [target, source, weight] : grammar.steps) {
    if (renamed[target] != kUnused && renamed[source] != kUnused)
      steps.push_back({renamed[target], renamed[source], weight});
  }
}

}  // namespace stomata::optimized
