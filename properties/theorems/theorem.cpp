#include "stomata/properties/theorems/theorem.hpp"

#include "stomata/properties/claims/presentation.hpp"
#include "stomata/properties/claims/scope.hpp"

namespace stomata::properties {
namespace {

/// Stops at the first arguments that fail, and leaves them in `last`.
Verdict on_all_arguments(const Theorem& theorem, const Instance& instance, Arguments& last) {
  const auto choices = [&](std::size_t needed) {
    return theorem.words < needed ? std::vector<Word>(1) : instance.words;
  };
  Verdict verdict;
  for (const Word& first : choices(1)) {
    for (const Word& second : choices(2)) {
      for (std::size_t strategy = 0; strategy < theorem.strategies; ++strategy) {
        last = {first, second, strategy};
        if ((verdict &= theorem.statement(instance, last)).outcome == Outcome::failed)
          return verdict;
      }
    }
  }
  return verdict;
}

}  // namespace

TheoremReport check(const Theorem& theorem, const Scope& scope, const Campaign& campaign) {
  const Family family = within(scope, theorem.family);
  std::vector<std::pair<Instance, Arguments>> failures;
  const Property property = [&](const Instance& instance) {
    Arguments last;
    Verdict verdict = on_all_arguments(theorem, instance, last);
    if (verdict.outcome == Outcome::failed) failures.emplace_back(instance, last);
    return verdict;
  };
  TheoremReport result{check(property, family, campaign)};
  result.report.of_conjecture = result.report.has_premise = true;
  if (auto& found = result.report.counterexample) {
    if (found->shrunk && family.model == ModelKind::automaton)
      prefer_shorter(*found, property, family, campaign);
    renumber_states(*found, property);
    for (const auto& [instance, arguments] : failures) {
      if (instance == found->instance) result.arguments = arguments;
    }
    found->instance.words = {result.arguments.first};
  }
  return result;
}

}  // namespace stomata::properties
