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

bool is_excused(const Instance& instance, std::string_view reason) {
  if (analysis::is_lack_of_memory(reason)) return true;
  const std::vector<std::string> samples = instance.semiring().samples();
  const auto is_hard = [&](const auto& step) {
    return !step.weight.empty() && std::ranges::count(samples, step.weight) == 0;
  };
  const auto* grammar = std::get_if<Grammar>(&instance.model);
  const bool hard = grammar != nullptr
                        ? std::ranges::any_of(grammar->rules, is_hard)
                        : std::ranges::any_of(instance.automaton().transitions, is_hard);
  return hard && reason.find("sum") != std::string_view::npos;
}

}  // namespace stomata::properties
