#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "stomata/optimized/forest/forest.hpp"
#include "stomata/optimized/search/search.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::optimized {

/// Earley's algorithm for a context-free grammar. The rules of a nonterminal share their prefixes,
/// and a nonterminal is predicted only if it can begin with the next symbol.
class Earley {
 public:
  /// Rules of weight zero are left out.
  Earley(const Grammar& grammar, const Weights& weights);

  /// The derivations of the word, each as its rules in postorder, children from left to right.
  /// After each position, when every node has all its edges, `watch` is shown the forest. It may
  /// replace edges, or return false to abandon the word.
  using Watch = std::function<bool(Forest&)>;
  [[nodiscard]] std::optional<Forest> parse(Input word, const Watch& watch, Budget& budget) const;

 private:
  class Chart;

  /// Points are places in the rules. Point A is the start of nonterminal A's.
  struct Arc {
    Id symbol = 0;
    Id to = 0;
  };

  void find_nullable(const Grammar& grammar, const Weights& weights);
  /// For each nonterminal, whether it is nullable or can begin with the terminal.
  [[nodiscard]] std::vector<bool> viable_before(Id terminal) const;

  Id nonterminals_;
  std::vector<Id> start_;
  Groups<Arc> scans_;  // Sorted by terminal.
  Groups<Arc> calls_;
  Groups<Id> endings_;
  std::vector<bool> nullable_;
  Groups<Id> begun_by_;  // For nonterminals, then terminals: the heads whose rules can begin so.
};

}  // namespace stomata::optimized
