#include "stomata/optimized/products/lattice.hpp"

#include "stomata/optimized/products/restriction.hpp"

namespace stomata::optimized {

std::optional<SpelledLattice> spell_lattice(Grammar grammar, const Listing& lattice,
                                            std::span<const std::string_view> literals,
                                            Budget& budget) {
  const std::vector<Id> parts = parts_of(lattice, budget);
  const Id states = count(parts);
  const auto position = [&](Id state) { return parts[0] - parts[state]; };
  const Id first = count(grammar.nonterminals);  // One for each terminal, and then these.
  const Id end = first + count(grammar.terminals);
  const Id silent = end + 1;
  const Id goal = end + 2;
  while (grammar.nonterminals.size() <= goal)
    grammar.nonterminals.push_back(" " + std::to_string(grammar.nonterminals.size()));
  budget.spend(8 * grammar.rules.size());
  for (Rule& rule : grammar.rules) {
    for (std::vector<Token>& component : rule.components) {
      for (Token& token : component) {
        if (!token.is_terminal()) continue;
        rule.children.push_back(first + token.index);
        token = {count(rule.children) - 1, 0};
      }
    }
  }
  const auto add_stretch = [&](Id head, Id from, Id to, std::string_view weight) {
    budget.spend(8 + to - from);
    Rule& rule = grammar.rules.emplace_back(Rule{head, {{}}, {}, std::string(weight)});
    for (Id i = from; i < to; ++i) rule.components[0].push_back({Token::kTerminal, i});
  };
  const auto add_pair = [&](Id head, Id left, Id right) {
    grammar.rules.push_back({head, {{{0, 0}, {1, 0}}}, {left, right}});
  };
  bool has_silent = false;
  for (Id state = 0; state < states; ++state) {
    if (lattice.final[state]) add_stretch(end, position(state), states, "");
    for (const auto& [read, label, to] : lattice.arcs[state]) {
      if (parts[to] == parts[state]) return std::nullopt;
      add_stretch(read == kNone ? silent : first + read, position(state), position(to),
                  literals[label]);
      has_silent = has_silent || read == kNone;
    }
  }
  for (Id head = first; has_silent && head <= end; ++head) add_pair(head, silent, head);
  for (const Id start : std::exchange(grammar.start, {goal})) add_pair(goal, start, end);
  grammar.terminals.clear();
  for (Id i = 0; i < states; ++i) grammar.terminals.push_back(std::to_string(i));
  Word word = grammar.terminals;
  return SpelledLattice{std::move(grammar), std::move(word)};
}

}  // namespace stomata::optimized
