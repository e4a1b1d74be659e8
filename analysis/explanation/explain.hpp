#pragma once

#include "stomata/analysis/explanation/explanation.hpp"
#include "stomata/reference/descriptions/answer.hpp"
#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::analysis {

struct Answers {
  WeightAnswer weight{};
  ParseAnswer parse{};
};

/// A word, and what an engine has answered for it.
struct Inquiry {
  Word word;
  std::size_t n = 1;  ///< How many runs were asked for.
  Chain approx{};
  Limits limits{};
  Answers fine{};
  /// With `approx`: the answers for A(M), and A(M) itself unless its construction gave up.
  Answers coarse{};
  std::optional<AutomatonDescription> approximation{};
};

struct Explained {
  Explanation explanation;
  /// The automaton whose transitions the stories number, unless it could not be built.
  std::optional<AutomatonDescription> automaton{};
};

/// Replays the answers on the reference. What outgrows the limits is left out with a note, and
/// never changes a finding.
[[nodiscard]] Explained explain(const AutomatonDescription& automaton, const Inquiry& inquiry);
[[nodiscard]] Explained explain(const Grammar& grammar, const Inquiry& inquiry);

}  // namespace stomata::analysis
