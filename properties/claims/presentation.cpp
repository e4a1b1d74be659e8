#include "stomata/properties/claims/presentation.hpp"

#include "stomata/reference/limits/budget.hpp"

namespace stomata::properties {

void prefer_shorter(Counterexample& found, const Property& property, const Family& family,
                    const Campaign& campaign) {
  constexpr std::size_t kFewTransitions = 3;
  constexpr std::size_t kAttempts = 8;
  constexpr std::size_t kCasesPerAttempt = 200;
  const auto length = [](const Counterexample& one) {
    return one.instance.automaton().transitions.size();
  };
  const Deadline deadline(Deadline::in(campaign.seconds));
  for (std::size_t i = 0; i < kAttempts && length(found) > kFewTransitions; ++i) {
    const Campaign further{.seed = campaign.seed,
                           .cases = kCasesPerAttempt,
                           .first = found.case_number + 1 + i * kCasesPerAttempt,
                           .seconds = campaign.seconds,
                           .hurry = campaign.hurry};
    const Report report = check(property, family, further);
    const std::optional<Counterexample>& other = report.counterexample;
    if (report.timed_out > 0 || (other && !other->shrunk)) {
      found.shrunk = false;
      return;
    }
    if (other && length(*other) < length(found)) {
      found = {other->instance, other->message, found.case_number};
    }
  }
}

void renumber_states(Counterexample& found, const Property& property) {
  Instance instance = found.instance;
  auto* automaton = std::get_if<AutomatonDescription>(&instance.model);
  if (automaton == nullptr || !found.shrunk) return;
  std::map<State, State> names;
  const auto renamed = [&](const State& q) {
    return names.try_emplace(q, std::to_string(names.size() + 1)).first->second;
  };
  const auto rename_all = [&](std::set<State>& states) {
    for (const State& q : std::exchange(states, {})) states.insert(renamed(q));
  };
  rename_all(automaton->initial);
  for (TransitionDescription& transition : automaton->transitions) {
    transition.from = renamed(transition.from);
    transition.to = renamed(transition.to);
  }
  rename_all(automaton->final);
  // The message may name states, and a fault of an engine may depend on their order.
  const Verdict verdict = ask(property, instance);
  if (verdict.outcome == Outcome::failed) found = {instance, verdict.message, found.case_number};
}

}  // namespace stomata::properties
