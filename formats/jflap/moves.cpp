#include "stomata/formats/jflap/moves.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "stomata/formats/text/text.hpp"

namespace stomata::formats::jflap {
namespace {

/// The steps of a move, without their states.
std::vector<TransitionDescription> steps_of(const Move& move) {
  std::vector<TransitionDescription> steps;
  for (const Symbol& symbol : move.pop) steps.push_back({.instruction = {{"pop", {symbol}}}});
  auto next = move.push.rbegin();
  if (!move.pop.empty() && !move.push.empty()) {
    // The last pop and the first push are a test of the top, and perhaps its replacement.
    Operation action{"stay"};
    if (const Symbol& lowest = *next++; lowest != move.pop.back()) {
      action.arguments = {lowest};
    } else if (next != move.push.rend()) {
      action = {"push", {*next++}};
    }
    steps.back() = {.predicate = {"top", {move.pop.back()}}, .instruction = {std::move(action)}};
  }
  for (; next != move.push.rend(); ++next) steps.push_back({.instruction = {{"push", {*next}}}});
  steps.resize(std::max({steps.size(), move.read.size(), std::size_t{1}}));
  for (std::size_t i = 0; i < move.read.size(); ++i) steps[i].read = move.read[i];
  return steps;
}

}  // namespace

State StateNames::fresh(const State& wanted) {
  State name = wanted;
  for (std::size_t n = taken_.size(); !taken_.insert(name).second; ++n) {
    name = fmt::format("{}#{}", wanted, n);
  }
  return name;
}

std::vector<TransitionDescription> transitions_of(const std::vector<Move>& moves,
                                                  StateNames& names) {
  std::vector<TransitionDescription> transitions(moves.size());
  std::set<Move> seen;
  for (std::size_t i = 0; i < moves.size(); ++i) {
    std::vector<TransitionDescription> steps = steps_of(moves[i]);
    // Overlapping ranges give equal moves, but transitions are a set.
    if (steps.size() == 1 && !seen.insert(moves[i]).second) steps.emplace_back();
    State state = moves[i].from;
    for (std::size_t k = 0; k < steps.size(); ++k) {
      steps[k].from = state;
      state =
          k + 1 == steps.size() ? moves[i].to : names.fresh(fmt::format("t{}.{}", i + 1, k + 1));
      steps[k].to = state;
      (k == 0 ? transitions[i] : transitions.emplace_back()) = std::move(steps[k]);
    }
  }
  return transitions;
}

void add_stack(AutomatonDescription& automaton, const std::vector<Move>& moves,
               const Symbol& bottom, StateNames& names) {
  std::set<Symbol> symbols;
  for (const Move& move : moves) {
    symbols.insert(move.pop.begin(), move.pop.end());
    symbols.insert(move.push.begin(), move.push.end());
  }
  if (!bottom.empty() || symbols.empty()) symbols.emplace(bottom.empty() ? kBottom : bottom);
  automaton.storage = {"pushdown", {symbols.begin(), symbols.end()}};
  if (bottom.empty()) return;
  const State start = names.fresh("start");
  automaton.transitions.push_back(
      {.from = start, .instruction = {{"push", {bottom}}}, .to = *automaton.initial.begin()});
  automaton.initial = {start};
}

void accept_on_empty_stack(AutomatonDescription& automaton, const std::vector<State>& states,
                           StateNames& names) {
  const State accept = names.fresh("accept");
  for (const State& state : states)
    automaton.transitions.push_back({.from = state, .predicate = {"bottom"}, .to = accept});
  automaton.final = {accept};
}

std::string label_of(const Machine& machine, const Move& move) {
  const auto shown = [](const Word& word) {
    const bool letters = std::ranges::all_of(
        word, [](const Symbol& symbol) { return first_character(symbol).size == symbol.size(); });
    return word.empty() ? "ε" : fmt::to_string(fmt::join(word, letters ? "" : " "));
  };
  if (!machine.pushdown) return shown(move.read);
  return fmt::format("{}, {} → {}", shown(move.read), shown(move.pop), shown(move.push));
}

Loaded expand(Machine machine, const ReadOptions& options) {
  StateNames names;
  for (const State& state : machine.states) static_cast<void>(names.fresh(state));
  AutomatonDescription automaton{{"finite", {"c"}},
                                 options.semiring.value_or("boolean"),
                                 {machine.start},
                                 machine.final,
                                 transitions_of(machine.moves, names)};
  if (machine.pushdown) add_stack(automaton, machine.moves, machine.bottom, names);
  if (machine.by_empty_stack) accept_on_empty_stack(automaton, machine.states, names);
  return {.model = std::move(automaton), .machine = std::make_shared<Machine>(std::move(machine))};
}

}  // namespace stomata::formats::jflap
