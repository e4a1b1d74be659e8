#include <algorithm>
#include <set>

#include "stomata/properties/shrinkers/edits.hpp"

namespace stomata::properties {
namespace {

/// T is a set: of the transitions that an edit made equal, the first stays.
void drop_repetitions(AutomatonDescription& automaton) {
  std::set<TransitionDescription> seen;
  std::vector<TransitionDescription> kept;
  for (const TransitionDescription& transition : automaton.transitions) {
    TransitionDescription fields = transition;
    fields.weight.clear();
    if (seen.insert(fields).second) kept.push_back(transition);
  }
  automaton.transitions = kept;
}

void merge_states(AutomatonDescription& automaton, const State& state, const State& into) {
  for (auto* states : {&automaton.initial, &automaton.final}) {
    if (states->erase(state) > 0) states->insert(into);
  }
  for (TransitionDescription& transition : automaton.transitions) {
    if (transition.from == state) transition.from = into;
    if (transition.to == state) transition.to = into;
  }
  drop_repetitions(automaton);
}

/// A run that needs the transition is mended by starting after it, ending before it, or skipping
/// it.
void drop_transition(Edits& edits, std::size_t place, const TransitionDescription& dropped) {
  const auto drop = [&](const auto& mend) {
    AutomatonDescription& automaton = edits.automaton();
    erase_at(automaton.transitions, place);
    mend(automaton);
    edits.also_without(dropped.read);
  };
  drop([](AutomatonDescription&) {});
  drop([&](AutomatonDescription& automaton) { automaton.initial = {dropped.to}; });
  drop([&](AutomatonDescription& automaton) { automaton.final = {dropped.from}; });
  drop([&](AutomatonDescription& automaton) { merge_states(automaton, dropped.to, dropped.from); });
}

void replace_read(Edits& edits, const Symbol& symbol, const std::optional<Symbol>& by) {
  AutomatonDescription& automaton = edits.automaton();
  for (TransitionDescription& transition : automaton.transitions) {
    if (transition.read == symbol) transition.read = by;
  }
  drop_repetitions(automaton);
  edits.replace_in_words(symbol, by);
}

/// Those states that lie on a path from one of `states`, or with `backwards` to one.
std::set<State> connected(const AutomatonDescription& automaton, std::set<State> states,
                          bool backwards) {
  for (std::size_t known = 0; known < states.size();) {
    known = states.size();
    for (const TransitionDescription& one : automaton.transitions) {
      if (states.contains(backwards ? one.to : one.from))
        states.insert(backwards ? one.from : one.to);
    }
  }
  return states;
}

/// Every edit that succeeds starts the search anew, so a large automaton needs large edits first.
void edit_in_bulk(Edits& edits, const AutomatonDescription& automaton) {
  const std::set<State> reached = connected(automaton, automaton.initial, false);
  const std::set<State> hopeful = connected(automaton, automaton.final, true);
  std::erase_if(edits.automaton().transitions, [&](const TransitionDescription& one) {
    return !reached.contains(one.from) || !hopeful.contains(one.to);
  });
  const std::size_t size = automaton.transitions.size();
  for (std::size_t part = size; part > 1 + size / 32; part /= 2) {
    for (std::size_t first = 0; first < size; first += part) {
      AutomatonDescription& plain = edits.automaton();
      for (std::size_t i = first; i < std::min(size, first + part); ++i) {
        plain.transitions[i].predicate = plain.transitions[i].instruction.guard = {"any"};
      }
    }
  }
}

void edit_states_and_symbols(Edits& edits, const AutomatonDescription& automaton) {
  constexpr std::size_t kFewStates = 24;
  std::set<State> states;
  std::set<Symbol> symbols;
  for (const TransitionDescription& transition : automaton.transitions) {
    states.insert({transition.from, transition.to});
    if (transition.read) symbols.insert(*transition.read);
  }
  for (const State& state : automaton.initial) edits.automaton().initial.erase(state);
  for (const State& state : automaton.final) edits.automaton().final.erase(state);
  for (const State& state : states) {
    for (const State& into : states) {
      if (into < state && states.size() <= kFewStates) merge_states(edits.automaton(), state, into);
    }
  }
  for (const Symbol& symbol : symbols) {
    replace_read(edits, symbol, *symbols.begin());
    replace_read(edits, symbol, std::nullopt);
  }
}

}  // namespace

void edit_transitions(Edits& edits, const AutomatonDescription& automaton, Places places) {
  constexpr std::size_t kFewTransitions = 12;
  const bool whole = places.begin == 0;
  if (whole && automaton.transitions.size() > kFewTransitions) edit_in_bulk(edits, automaton);
  for (std::size_t i = places.begin; i < places.end; ++i) {
    drop_transition(edits, i, automaton.transitions[i]);
  }
  if (whole) edit_states_and_symbols(edits, automaton);
  for (std::size_t i = places.begin; i < places.end; ++i) {
    edits.automaton().transitions[i].predicate = {"any"};
    edits.automaton().transitions[i].instruction.guard = {"any"};
    edits.automaton().transitions[i].instruction.action = {"stay"};
    edits.automaton().transitions[i].instruction.action.arguments.clear();
  }
}

}  // namespace stomata::properties
