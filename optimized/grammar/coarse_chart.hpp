#pragma once

#include <optional>

#include "stomata/optimized/chart/inside_chart.hpp"
#include "stomata/optimized/grammar/split_grammar.hpp"

namespace stomata::optimized {

/// For each symbol of a split grammar and each span of a word, the cost of its best derivation, and
/// that of the best derivation of the word through it.
class CoarseChart {
 public:
  struct Costs {
    Cost inside;
    Cost through;  ///< Exact below the horizon, and else no less. For an empty span, the best.
  };

  CoarseChart(const SplitGrammar& grammar, Input word, Budget& budget);
  CoarseChart(const CoarseChart&) = delete;
  CoarseChart& operator=(const CoarseChart&) = delete;

  static bool suits(const SplitGrammar& grammar, std::size_t length, const Limits& limits) {
    return grammar.spans.suits(length, 2 * sizeof(Cost), limits);
  }

  /// Moves the horizon just beyond that cost. The nearer it is, the less of the chart is visited.
  void reach(Cost bound);

  [[nodiscard]] Costs at(Id symbol, Id from, Id to) const {
    if (from == to) {
      const Cost inside = inside_.at(symbol, from, to);
      return {inside, inside == kImpossible ? kImpossible : best()};
    }
    const Cost outside = outside_.row(grammar_.renamed[symbol], to - from)[from];
    // Most spans are out of reach, and their inside costs out of the cache.
    const Cost inside = outside == kImpossible ? 0 : inside_.at(symbol, from, to);
    return {inside, inside + outside};
  }
  [[nodiscard]] Cost best() const { return inside_.goal(); }
  [[nodiscard]] Cost horizon() const { return horizon_; }
  [[nodiscard]] std::size_t items() const { return inside_.items(); }

 private:
  template <class L>
  void take_steps_back(Id width);
  template <class L>
  void split(Id head, Id width, Id start);
  template <class L>
  void lower(Id symbol, Id width, Id start, const typename L::Vector& costs);
  template <class L>
  [[nodiscard]] bool in_reach(const typename L::Vector& costs) const {
    return L::any(costs < horizon_);
  }

  const std::vector<Cost>& weights_;
  Budget& budget_;
  Id length_;
  WordGrammar grammar_;
  InsideChart<LeastCost<Cost>> inside_;
  Rows<Cost> outside_;
  Cost horizon_ = 0;
};

}  // namespace stomata::optimized
