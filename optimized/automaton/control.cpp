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
  Forest graph(budget);
  std::vector<Id> all;
  while (all.size() < states()) all.push_back(graph.add_node());
  for (const auto& [from, arc] : silent) graph.add({arc.to, from, kNone, arc.transition});
  const OrderedForest ordered(graph, all, budget);
  ordered.bottom_up([](Id /*state*/) {},
                    [&](Component cycle) {
                      for (const Edge& edge : ordered.edges(cycle)) {
                        if (cycle.has(edge.left)) looping_.push_back(edge.label);
                      }
                    });
}

}  // namespace stomata::optimized
