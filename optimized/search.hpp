#pragma once

#include <span>

#include "stomata/optimized/forest/best.hpp"
#include "stomata/reference/descriptions/answer.hpp"

namespace stomata::optimized {

/// A word's symbols, by their number in the alphabet.
using Input = std::span<const Id>;

/// What a search has found so far. It is still true when a spent budget ends the search.
struct Findings {
  BestRuns best{};
  std::string weight{};  ///< Empty until a sum is known.
  std::string doubt{};   ///< Why the findings are only a lower bound; empty if they are exact.
  std::vector<LevelStats> levels{};

  void take(const WeightAnswer& sum) {
    weight = sum.weight;
    doubt = sum.reason;
  }
};

/// Finds the runs of one automaton or grammar, leaving out those of weight zero.
class Search {
 public:
  virtual ~Search() = default;

  virtual void sum(Input word, Budget& budget, Findings& findings) const = 0;
  /// The runs are in the form of Run::steps.
  virtual void best(Input word, std::size_t n, Budget& budget, Findings& findings) const = 0;
};

}  // namespace stomata::optimized
