// A budget may end anywhere. What is answered then must be partial or right, and what an engine
// keeps from the interrupted work must not spoil the next answer.

#include <fmt/core.h>

#include "stomata/analysis/answers/replay.hpp"
#include "stomata/analysis/answers/routing.hpp"
#include "stomata/properties/differential/differential.hpp"
#include "stomata/properties/differential/known_language.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

/// Budgets that end after ever more steps. A Budget checks its limits only every `kStepsPerCheck`
/// steps, so each starts with some of those already spent.
std::vector<Budget> short_budgets(const Instance& instance) {
  Limits limits = instance.tuned(kQuickOptimizedLimits);
  limits.steps = 0;
  std::vector<Budget> budgets;
  for (std::size_t steps = instance.n; steps < Budget::kStepsPerCheck; steps = 3 * steps + 1)
    budgets.emplace_back(limits).spend(Budget::kStepsPerCheck - steps);
  return budgets;
}

/// A query on a language, answered as text. It either answers in full or throws GaveUp.
using Query = std::function<std::string(optimized::Language&, Budget&)>;

std::vector<std::pair<std::string, Query>> questions_on(const std::vector<Symbol>& alphabet) {
  const auto size_of = [alphabet](bool minimal) {
    return [=](optimized::Language& language, Budget& budget) {
      const auto automaton = language.as_automaton(alphabet, minimal, budget);
      return automaton ? fmt::format("{} transitions", automaton->transitions.size()) : "none";
    };
  };
  const auto listed = [](optimized::Language& language, Budget& budget) {
    std::size_t words = 0;
    while (language.word_at(kSweptLength, words, budget)) ++words;
    return language.exact() ? std::to_string(words) : throw GaveUp("the list is not exact");
  };
  const auto drawn = [](optimized::Language& language, Budget& budget) {
    const bool some = language.draw(kSweptLength + 1, budget).has_value();
    return language.exact() ? std::to_string(static_cast<int>(some))
                            : throw GaveUp("the draw is not exact");
  };
  const auto empty = [](optimized::Language& language, Budget& budget) {
    const optimized::Decision decision = language.is_empty(budget);
    if (decision.outcome == optimized::Decision::open) throw GaveUp("emptiness is open");
    return decision.outcome == optimized::Decision::holds ? "none"
                                                          : std::to_string(decision.witness.size());
  };
  return {{"the finite automaton", size_of(false)},
          {"the minimal automaton", size_of(true)},
          {"the number of short words", listed},
          {"the number of words drawn", drawn},
          {"the least length", empty}};
}

}  // namespace

Verdict interrupted_parses_agree(const Instance& instance) {
  const Settings settings{.via = instance.chain, .limits = instance.tuned(kQuickOptimizedLimits)};
  const auto engine = [&] {
    return std::visit([&](const auto& model) { return optimized::Engine(model, settings); },
                      instance.model);
  };
  const optimized::Engine fresh = engine();
  const optimized::Engine used = engine();
  std::map<Word, ParseAnswer> whole;
  for (const Word& word : instance.words) whole.emplace(word, fresh.parse(word, instance.n));
  const Source<ParseAnswer> expected{"an engine at leisure",
                                     [&](const Word& word) { return whole.at(word); }};
  Verdict verdict;
  for (const Budget& budget : short_budgets(instance)) {
    const auto hurried = [&](const Word& word) {
      Budget own = budget;
      return used.parse_within(word, instance.n, own);
    };
    verdict &= same_runs(instance, {"an interrupted engine", hurried}, expected).if_failed();
  }
  const auto again = [&](const Word& word) { return used.parse(word, instance.n); };
  return verdict &= same_runs(instance, {"an engine that was interrupted before", again}, expected);
}

Verdict interrupted_languages_agree(const Instance& instance) {
  const KnownLanguage known(instance);
  const std::vector<Symbol> alphabet(known.fast.alphabet().begin(), known.fast.alphabet().end());
  optimized::Language fresh = known.fast.language(alphabet).value();
  optimized::Language used = known.fast.language(alphabet).value();
  std::vector<Budget> budgets = short_budgets(instance);
  budgets.emplace_back(known.fast.limits());
  for (const auto& [name, question] : questions_on(alphabet)) {
    Budget ample(known.fast.limits());
    const std::string expected = question(fresh, ample);
    for (Budget budget : budgets) try {
        if (const std::string found = question(used, budget); found != expected)
          return Verdict::failed(
              fmt::format("{} is {}, but {} after an interruption", name, expected, found));
      } catch (const GaveUp&) {
        continue;
      }
  }
  return Verdict::held(true);
}

}  // namespace stomata::properties
