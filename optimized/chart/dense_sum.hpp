#pragma once

#include <optional>
#include <vector>

#include "stomata/optimized/chart/span_grammar.hpp"
#include "stomata/optimized/search/search.hpp"

namespace stomata::optimized {

/// The sum of a context-free grammar's derivations, in a semiring that embeds in the reals, without
/// a forest. The chart is filled twice, rounding down and rounding up: no term is negative, so the
/// sum lies between the two.
class DenseSum {
 public:
  DenseSum(const SpanGrammar& grammar, const Weights& weights, Budget& budget);

  /// False if the chart does not suit, or its bounds lie too far apart.
  bool sum(Input word, Budget& budget, SearchResult& findings) const;

 private:
  const SpanGrammar& grammar_;
  const Weights& weights_;
  // Bounds on the weights of the circuit's nodes. Empty if there is no circuit.
  std::vector<double> low_;
  std::vector<double> high_;
  // −1 for a node that is infinite, and is 0 in the bounds. Empty if there is none.
  std::vector<float> infinities_;
};

}  // namespace stomata::optimized
