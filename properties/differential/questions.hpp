#pragma once

#include <functional>
#include <string>

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"
#include "stomata/reference/computable/automata/automaton.hpp"
#include "stomata/reference/descriptions/answer.hpp"

/// Asks two sources about the words of an instance, and judges their answers.
namespace stomata::properties {

/// Every search stops at a point that no clock decides. The steps are some seconds' worth.
inline constexpr Limits kQuickLimits{.seconds = kNoClock, .effort = 0.03, .steps = 1'000'000'000};
/// The optimized engine's unit of effort is far larger than the reference's.
inline constexpr Limits kQuickOptimizedLimits{
    .seconds = kNoClock, .effort = 0.001, .steps = 200'000'000};
/// About one case in a thousand is finite, but would take the reference seconds.
inline constexpr Limits kQuickReferenceLimits{
    .seconds = kNoClock, .effort = kQuickLimits.effort, .steps = 2'000'000};

template <class Answer>
struct Source {
  std::string name;  ///< As a message calls it.
  std::function<Answer(const Word&)> ask;
};

template <class Engine>
Source<WeightAnswer> weights_by(std::string name, const Engine& engine) {
  return {std::move(name), [engine](const Word& word) { return engine.weight(word); }};
}

[[nodiscard]] Source<WeightAnswer> weights_by(std::string name,
                                              const reference::Automaton& automaton);

[[nodiscard]] Verdict same_weights(const AnySemiring& semiring, const std::vector<Word>& words,
                                   const Source<WeightAnswer>& a, const Source<WeightAnswer>& b);

/// Both lists must also hold `instance.n` or fewer true runs of its model, distinct and best first.
[[nodiscard]] Verdict same_runs(const Instance& instance, const Source<ParseAnswer>& a,
                                const Source<ParseAnswer>& b);

/// A failure on that word.
[[nodiscard]] Verdict failed_on(const Word& word, const std::string& why);

}  // namespace stomata::properties
