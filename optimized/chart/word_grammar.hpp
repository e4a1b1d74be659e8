#pragma once

#include <vector>

#include "stomata/optimized/chart/span_grammar.hpp"
#include "stomata/optimized/search/search.hpp"

namespace stomata::optimized {

/// The part of a span grammar that can derive something from the terminals of one word, and is
/// needed for the goal. Its symbols are renumbered.
struct WordGrammar {
  /// Stands for all symbols that were left out.
  static constexpr Id kUnused = 0;

  WordGrammar(const SpanGrammar& grammar, Input input, Budget& budget);

  const SpanGrammar& whole;
  std::vector<Id> renamed;  ///< For each symbol of the whole grammar.
  Id symbols = 1;
  std::vector<Id> word;  ///< As preterminals.
  Groups<SpanGrammar::Pair> pairs;
  std::vector<Step> steps;
};

}  // namespace stomata::optimized
