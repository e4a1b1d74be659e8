#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "stomata/optimized/chart/span_grammar.hpp"
#include "stomata/optimized/search/search.hpp"
#include "stomata/optimized/tables/pool.hpp"

namespace stomata::optimized {

/// The weights of prefixes in a context-free grammar whose weights add as reals, after Stolcke
/// (1995). A prefix that extends the one before it costs only its new symbols. The chart is filled
/// twice, rounding down and rounding up, so each sum lies between the two.
class PrefixChart {
 public:
  struct Sums {
    Wide end;                ///< Of the word itself.
    std::vector<Wide> next;  ///< For each terminal, of the words that go on with it.
  };

  PrefixChart(const Grammar& grammar, const Weights& weights, Budget& budget);
  PrefixChart(const PrefixChart&) = delete;
  PrefixChart& operator=(const PrefixChart&) = delete;
  ~PrefixChart();

  /// Nothing if a sum is infinite, or beyond what doubles hold.
  [[nodiscard]] std::optional<Sums> sums(Input word, Budget& budget) const;

 private:
  class Columns;

  Id terminals_;
  SpanGrammar grammar_;
  Groups<std::pair<Id, SpanGrammar::Pair>> by_left_;  // With their heads.
  std::vector<Step> left_corners_;
  std::array<std::vector<double>, 2> bounds_;  // On the weights of the circuit, if they are finite.
  std::array<Pool<Columns>, 2> columns_;
};

}  // namespace stomata::optimized
