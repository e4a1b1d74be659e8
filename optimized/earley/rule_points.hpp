#pragma once

#include <vector>

#include "stomata/optimized/forest/weights.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::optimized {

/// The next symbol of a word, and what it allows.
struct Lookahead {
  Id terminal = kNone;         ///< kNone at the end.
  std::vector<bool> begins{};  ///< For each nonterminal, whether it can begin with the terminal,
  std::vector<bool> viable{};  ///< and whether it can or is nullable.
};

/// The places in the rules of a context-free grammar. The rules of a nonterminal share their
/// prefixes. Point A is the start of nonterminal A's, and every arc leads to a higher point.
struct RulePoints {
  struct Arc {
    Id symbol = 0;
    Id to = 0;
  };

  /// Rules of weight zero are left out.
  RulePoints(const Grammar& grammar, const Weights& weights);

  [[nodiscard]] Lookahead lookahead(Id terminal) const;
  /// The point after the terminal, or kNone.
  [[nodiscard]] Id scan(Id point, Id terminal) const {
    const std::span<const Arc> arcs = scans[point];
    const auto arc = std::ranges::lower_bound(arcs, terminal, {}, &Arc::symbol);
    return arc != arcs.end() && arc->symbol == terminal ? arc->to : kNone;
  }

  Id nonterminals;
  Id points;
  std::vector<Id> start;
  Groups<Arc> scans;  ///< Sorted by terminal.
  Groups<Arc> calls;
  Groups<Id> endings;  ///< The rules that end at each point.
  std::vector<bool> nullable;
  Groups<Id> begun_by;  ///< For nonterminals, then terminals: the heads whose rules can begin so.

 private:
  void find_nullable(const Grammar& grammar, const Weights& weights);
};

}  // namespace stomata::optimized
