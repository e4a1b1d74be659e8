#include "stomata/properties/differential/decidable.hpp"

#include "stomata/reference/computable/strategies/strategy.hpp"

namespace stomata::properties {

bool is_decidable(const Instance& instance) {
  if (std::holds_alternative<Grammar>(instance.model) && instance.chain.empty()) return true;
  const Instance translated = as_automaton(instance);
  const AutomatonDescription& automaton = translated.automaton();
  const reference::DataStorage storage = reference::storage_of(automaton.storage);
  reference::Configuration initial = storage.initial;
  for (const auto& strategy : strategies_of(automaton.storage, storage, translated.chain)) {
    if (strategy.coarse.largest) return true;
    initial = initial_under(strategy, initial);
  }
  const auto unbounded = [](const TransitionDescription& transition) {
    const std::string& name = transition.instruction.action.name;
    return name == "pop*" || name == "dec*";
  };
  return !initial.is<reference::Tree>() && (instance.semiring().laws().idempotent ||
                                            std::ranges::none_of(automaton.transitions, unbounded));
}

}  // namespace stomata::properties
