#pragma once

#include <vector>

#include "stomata/optimized/grammar/split_grammar.hpp"
#include "stomata/optimized/search/search.hpp"

namespace stomata::optimized {

/// The best inside and outside costs of a split grammar's symbols over every span of a word.
///
/// A row holds one symbol and one width at every start, so a production is applied to eight spans
/// by one vector instruction.
class CoarseChart {
 public:
  CoarseChart(const SplitGrammar& grammar, Input word, Budget& budget);

  /// Whether the chart would cost more than it can save.
  static bool too_large(const SplitGrammar& grammar, std::size_t length, const Limits& limits);

  [[nodiscard]] std::size_t cell(Id symbol, Id from, Id to) const {
    return row(symbol, to - from) + from;
  }
  [[nodiscard]] Cost inside(std::size_t cell) const { return inside_[cell]; }
  [[nodiscard]] Cost outside(std::size_t cell) const { return outside_[cell]; }
  [[nodiscard]] Cost best() const { return best_; }
  /// How many symbols and spans have a derivation.
  [[nodiscard]] std::size_t items() const { return items_; }

 private:
  struct Rows {
    std::size_t first;
    std::size_t stride;
  };
  /// The least and greatest width at which a symbol has a derivation.
  struct Widths {
    int least = INT32_MAX / 2;
    int most = -1;
  };

  /// The productions that derive something at one width. The outside pass needs no others.
  struct Used {
    std::vector<std::pair<Id, Id>> pairs;  // With the first start of a vector.
    std::vector<const SplitGrammar::Unary*> unaries;
  };

  [[nodiscard]] std::size_t row(Id symbol, Id width) const {
    return rows_[width].first + symbol * rows_[width].stride;
  }
  [[nodiscard]] Widths splits(const SplitGrammar::Pair& pair, Id width) const;
  void mark(Id symbol, Id width);

  // Each applies its productions once at one width, and says whether that improved anything.
  bool inside_pairs(Id width);
  bool inside_unaries(Id width);
  bool outside_pairs(Id width);
  bool outside_unaries(Id width);
  void count_items(Id width);

  const SplitGrammar& grammar_;
  Budget& budget_;
  Id length_;
  std::vector<Rows> rows_;
  std::vector<Widths> widths_;
  std::vector<Used> used_;
  std::vector<Cost> inside_;
  std::vector<Cost> outside_;
  Cost best_ = kImpossible;
  std::size_t items_ = 0;
};

}  // namespace stomata::optimized
