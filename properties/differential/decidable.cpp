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

bool has_hard_weights(const Instance& instance) {
  const std::vector<std::string> samples = instance.semiring().samples();
  const auto is_hard = [&](const auto& step) {
    return !step.weight.empty() && std::ranges::count(samples, step.weight) == 0;
  };
  const auto* grammar = std::get_if<Grammar>(&instance.model);
  return grammar != nullptr ? std::ranges::any_of(grammar->rules, is_hard)
                            : std::ranges::any_of(instance.automaton().transitions, is_hard);
}

bool is_excused(const Instance& instance, std::string_view reason) {
  return analysis::is_lack_of_memory(reason) ||
         (has_hard_weights(instance) && reason.find("sum") != std::string_view::npos);
}

Source<WeightAnswer> as_written(const Instance& instance, const Source<WeightAnswer>& source) {
  if (instance.semiring().laws().embedding != Embedding::negative_logarithms) return source;
  return {source.name, [source, hard = has_hard_weights(instance)](const Word& word) {
            if (hard) return WeightAnswer{"inf", Status::partial, "the weights were rounded"};
            WeightAnswer answer = source.ask(word);
            answer.value.reset();
            return answer;
          }};
}

}  // namespace stomata::properties
