#include "stomata/optimized/automaton/walker.hpp"

namespace stomata::optimized {

void Walker::visit_closure(Id entry, Budget& budget) {
  closure_of_.resize(states(), kNone);
  if (closure_of_[entry] != kNone) return;
  closure_of_[entry] = entry;
  for (std::vector<Id> open{entry}; !open.empty();) {
    const Id state = open.back();
    open.pop_back();
    const std::span<const FiniteAutomaton::Arc> arcs = automaton_->arcs(state, budget);
    closure_of_.resize(states(), kNone);
    before_.resize(states());
    if (automaton_->is_final(state)) lookaheads_[kNone].unmarked.push_back(state);
    for (const FiniteAutomaton::Arc& arc : arcs) {
      if (arc.read != kNone) {
        lookaheads_[arc.read].unmarked.push_back(state);
        continue;
      }
      before_[arc.to].push_back(state);
      if (closure_of_[arc.to] == kNone) {
        closure_of_[arc.to] = entry;
        open.push_back(arc.to);
      } else if (closure_of_[arc.to] != entry) {
        crossings_.emplace_back(state, arc.to);
      }
    }
  }
}

const std::vector<bool>& Walker::viable_before(Id terminal, Budget& budget) {
  auto& [unmarked, viable, crossings] = lookaheads_[terminal];
  viable.resize(states(), false);
  budget.spend((crossings_.size() - crossings) / 8);
  for (; crossings < crossings_.size(); ++crossings) {
    if (viable[crossings_[crossings].second]) unmarked.push_back(crossings_[crossings].first);
  }
  while (!unmarked.empty()) {
    const Id state = unmarked.back();
    unmarked.pop_back();
    budget.spend();
    if (viable[state]) continue;
    viable[state] = true;
    unmarked.insert(unmarked.end(), before_[state].begin(), before_[state].end());
  }
  return viable;
}

RunForest Walker::walk(Input word, Budget& budget) {
  RunForest runs{Forest(budget), {0}};
  Forest& forest = runs.forest;
  std::vector<Id> states;  // Of the current position, in the order of their nodes.
  const auto reach = [&](Id state, Id from, Id label) {
    node_of_.resize(automaton_->states(), kNone);
    if (node_of_[state] == kNone) {
      node_of_[state] = forest.add_node();
      states.push_back(state);
    }
    forest.add({node_of_[state], from, kNone, label});
  };
  reach(0, kNone, kNone);
  for (std::size_t position = 0;; ++position) {
    const Id terminal = position < word.size() ? word[position] : kNone;
    for (const Id entry : states) visit_closure(entry, budget);
    const std::vector<bool>& viable = viable_before(terminal, budget);
    const Id first = runs.first_nodes.back();
    for (Id i = 0; i < states.size(); ++i) {
      const std::span<const FiniteAutomaton::Arc> arcs = automaton_->silent(states[i], budget);
      budget.spend(arcs.size() / 8);
      for (const FiniteAutomaton::Arc& arc : arcs) {
        if (viable[arc.to]) reach(arc.to, first + i, arc.label);
      }
    }
    const std::vector<Id> previous = std::exchange(states, {});
    for (const Id state : previous) node_of_[state] = kNone;
    if (terminal != kNone) runs.first_nodes.push_back(forest.nodes());
    for (Id i = 0; i < previous.size(); ++i) {
      if (terminal == kNone) {
        if (automaton_->is_final(previous[i])) forest.accept(first + i);
        continue;
      }
      for (const FiniteAutomaton::Arc& arc : automaton_->reading(previous[i], terminal, budget)) {
        reach(arc.to, first + i, arc.label);
      }
    }
    if (states.empty()) return runs;
  }
}

}  // namespace stomata::optimized
