#include "stomata/optimized/automaton/control.hpp"

#include <charconv>
#include "stomata/optimized/forest/forest.hpp"

namespace stomata::optimized {

namespace {

/// Numbers states as they are first seen. Those of a large automaton are mostly named by small
/// numbers, which need no hashing.
class StateNumbers {
 public:
  Id operator()(std::string_view name) {
    constexpr std::size_t kMostDigits = 6;
    std::size_t value = 0;
    const bool is_number = !name.empty() && name.size() <= kMostDigits && name[0] != '0' &&
                           std::from_chars(name.begin(), name.end(), value).ptr == name.end();
    if (is_number && value >= by_value_.size()) by_value_.resize(value + 1, kNone);
    Id& number = is_number ? by_value_[value] : by_name_.try_emplace(name, kNone).first->second;
    if (number == kNone) {
      number = count(names);
      names.push_back(name);
    }
    return number;
  }

  std::vector<std::string_view> names;

 private:
  std::vector<Id> by_value_;
  HashMap<std::string_view, Id> by_name_;
};

}  // namespace

Control::Control(const AutomatonDescription& automaton, const Interner<Symbol>& alphabet,
                 const Weights& weights) {
  StateNumbers numbers;
  for (const State& state : automaton.initial) initial_.push_back(numbers(state));
  std::vector<std::pair<Id, Arc>> silent;
  std::vector<std::pair<Id, Arc>> reading;
  reading.reserve(automaton.transitions.size());
  for (Id i = 0; i < automaton.transitions.size(); ++i) {
    if (weights.is_zero(i)) continue;
    const TransitionDescription& transition = automaton.transitions[i];
    const Id from = numbers(transition.from);
    const Arc arc{transition.read ? alphabet.find(*transition.read) : kNone, i,
                  numbers(transition.to)};
    (transition.read ? reading : silent).emplace_back(from, arc);
  }
  for (const std::string_view state : numbers.names)
    final_.push_back(automaton.final.contains(State(state)));
  const Groups<std::pair<Id, Arc>> by_symbol(alphabet.size(), [&](auto add) {
    for (const auto& entry : reading) add(entry.second.read, entry);
  });
  silent_ = {states(), silent};
  reading_ = Groups<Arc>(states(), [&](auto add) {
    for (Id symbol = 0; symbol < alphabet.size(); ++symbol) {
      for (const auto& [from, arc] : by_symbol[symbol]) add(from, arc);
    }
  });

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
