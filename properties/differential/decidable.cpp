#include "stomata/properties/differential/decidable.hpp"

#include "stomata/reference/computable/strategies/strategy.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::properties {
namespace {

bool has_weight(const Instance& instance, const std::function<bool(const std::string&)>& such) {
  const auto weighs_so = [&](const auto& step) {
    return !step.weight.empty() && such(step.weight);
  };
  const auto* grammar = std::get_if<Grammar>(&instance.model);
  return grammar != nullptr ? std::ranges::any_of(grammar->rules, weighs_so)
                            : std::ranges::any_of(instance.automaton().transitions, weighs_so);
}

}  // namespace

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
    return is_starred(kind_of(transition.instruction.action));
  };
  return !initial.is<reference::Tree>() && !automaton.storage.declarations &&
         (instance.semiring().laws().idempotent ||
          std::ranges::none_of(automaton.transitions, unbounded));
}

bool has_hard_weights(const Instance& instance) {
  const std::vector<std::string> samples = instance.semiring().samples();
  return has_weight(instance, [&](const std::string& literal) {
    return std::ranges::count(samples, literal) == 0;
  });
}

bool is_excused(const Instance& instance, const Reason& reason) {
  if (reason.cause == Cause::memory) return true;
  // Z3 may be unable to tell.
  const auto* automaton = std::get_if<AutomatonDescription>(&instance.model);
  if (automaton != nullptr && automaton->storage.declarations && reason.cause == Cause::other)
    return true;
  if (reason.cause != Cause::precision) return false;
  if (kind_of(instance.semiring()) == SemiringKind::log) return has_hard_weights(instance);
  // A short fraction is far enough from the edge for 300 digits to show it, or on it.
  return has_weight(instance,
                    [](const std::string& literal) { return read_number(literal).bytes() > 64; });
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
