#include "stomata/formats/automaton_builder.hpp"

#include <fmt/core.h>

#include <utility>

#include "stomata/formats/write.hpp"

namespace stomata::formats {

State AutomatonBuilder::fresh_state() { return prefix_ + std::to_string(++fresh_states_); }

void AutomatonBuilder::add(TransitionDescription transition) {
  // No name that is read from one line holds a line end.
  std::string key = fmt::format(
      "{}\n{}\n{}\n{}\n{}", transition.from, transition.read ? "'" + *transition.read : "",
      show(transition.predicate), show(transition.instruction), transition.to);
  if (transitions_.insert(std::move(key)).second) {
    automaton_.transitions.push_back(std::move(transition));
    return;
  }
  TransitionDescription onward{.from = fresh_state()};
  onward.to = std::exchange(transition.to, onward.from);
  automaton_.transitions.push_back(std::move(transition));
  automaton_.transitions.push_back(std::move(onward));
}

Symbol AutomatonBuilder::declare(std::string_view symbol) {
  if (symbols_.emplace(symbol).second) automaton_.storage.symbols.emplace_back(symbol);
  return Symbol(symbol);
}

}  // namespace stomata::formats
