#include "stomata/optimized/automaton/run_grammar.hpp"

#include "stomata/optimized/automaton/level.hpp"

namespace stomata::optimized {

std::optional<RunGrammar> run_grammar(const AutomatonDescription& automaton, const Chain& approx,
                                      Budget& budget) {
  AutomatonDescription erased = automaton;
  for (TransitionDescription& t : erased.transitions) t.read.reset();
  const Weights weights(semiring_named(automaton.semiring), literals_of(automaton.transitions));
  const Control control(erased, {}, weights);
  const Level level(erased, approx, control, budget);
  const auto most = static_cast<std::size_t>(std::clamp(2e4 * budget.limits().effort, 100.0, 1e18));
  const Identity identity = weights.semiring().laws().idempotent ? Identity::paths : Identity::runs;
  Filter none;
  const RunForest runs = level.build({}, identity, {most, most}, none, budget);
  if (!runs.frontier.empty()) return std::nullopt;

  const OrderedForest used(runs.forest, budget);
  Interner<Symbol> terminals;
  for (const Symbol& symbol : symbols_of(automaton)) terminals(symbol);
  RunGrammar result{{{}, terminals.values(), {0}, {}, automaton.semiring}, {}};
  for (Id node = 0; node < std::max<Id>(used.nodes(), 1); ++node)
    result.grammar.nonterminals.push_back("X" + std::to_string(node));
  for (const auto& [head, left, right, label] : used.edges()) {
    budget.spend(32);
    Rule rule{used.goal() - head, {{}}};
    for (const Id child : {left, right}) {
      if (child == kNone) continue;
      rule.components[0].push_back({count(rule.children), 0});
      rule.children.push_back(used.goal() - child);
    }
    if (label != kNone) {
      const TransitionDescription& t = automaton.transitions[label];
      rule.weight = t.weight;
      if (t.read) rule.components[0].push_back({Token::kTerminal, terminals(*t.read)});
    }
    result.grammar.rules.push_back(std::move(rule));
    result.sources.push_back(label);
  }
  return result;
}

}  // namespace stomata::optimized
