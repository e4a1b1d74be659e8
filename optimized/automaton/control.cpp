#include "stomata/optimized/automaton/control.hpp"

#include "stomata/optimized/forest/forest.hpp"

namespace stomata::optimized {

Control::Control(const AutomatonDescription& automaton, const Interner<Symbol>& alphabet,
                 const Weights& weights) {
  Interner<State> numbers;
  for (const State& state : automaton.initial) initial_.push_back(numbers(state));
  std::vector<std::pair<Id, Arc>> silent;
  std::vector<std::pair<Id, Arc>> reading;
  for (Id i = 0; i < automaton.transitions.size(); ++i) {
    if (weights.is_zero(i)) continue;
    const TransitionDescription& transition = automaton.transitions[i];
    const Id from = numbers(transition.from);
    const Arc arc{transition.read ? alphabet.find(*transition.read) : kNone, i,
                  numbers(transition.to)};
    (transition.read ? reading : silent).emplace_back(from, arc);
  }
  for (const State& state : numbers.values()) final_.push_back(automaton.final.contains(state));
  std::ranges::stable_sort(reading, {}, [](const auto& entry) { return entry.second.read; });
  silent_ = {states(), silent};
  reading_ = {states(), reading};

  Budget budget(Limits::none());
  std::vector<Edge> graph;
  graph.reserve(silent.size());
  for (const auto& [from, arc] : silent) graph.push_back({from, arc.to});
  const std::vector<Id> parts = parts_of(states(), graph, budget);
  for (const auto& [from, arc] : silent) {
    if (parts[from] == parts[arc.to]) looping_.push_back(arc.transition);
  }
}

TopIndex::TopIndex(const Control& control, const StackStorage* stack) {
  for (std::size_t i = 0; stack != nullptr && i < stack->moves.size(); ++i) {
    const Test test = stack->moves[i].predicate & stack->moves[i].guard;
    tested_.push_back(test.kind == Test::top ? test.symbol : kNone);
  }
  std::vector<std::pair<Id, Control::Arc>> arcs;
  for (Id state = 0; state < control.states(); ++state) {
    for (const Control::Arc& arc : control.reading(state)) arcs.emplace_back(state, arc);
    for (const Control::Arc& arc : control.silent(state)) arcs.emplace_back(state, arc);
  }
  if (stack != nullptr) {
    std::ranges::stable_sort(arcs, {}, [&](const auto& entry) { return tested_by(entry.second); });
  }
  arcs_ = {control.states(), arcs};
}

}  // namespace stomata::optimized
