#pragma once

#include <limits>
#include <vector>

#include "stomata/optimized/chart/span_grammar.hpp"

namespace stomata::optimized {

/// A whole number of cost units, rounded down. Floats add such numbers exactly below 2^24, have an
/// infinity, and fill vector registers.
using Cost = float;
inline constexpr Cost kImpossible = std::numeric_limits<Cost>::infinity();

/// The context-free approximation of Ex. 37 (ii): each component of a nonterminal is a symbol of
/// its own. A rule's cost is shared out among its components, so that every derivation of the MCFG
/// has an image that costs no more.
struct SplitGrammar {
  /// Nonterminals of the same class share their symbols, as in Ex. 37 (i).
  SplitGrammar(const BinaryGrammar& grammar, const std::vector<Cost>& rule_costs,
               const std::vector<Id>& classes, Budget& budget);

  /// Component m of a nonterminal is this symbol plus m.
  std::vector<Id> first_symbol;
  std::vector<Cost> costs;  ///< Of the productions, whose labels are their numbers.
  SpanGrammar spans;
  std::vector<Cost> circuit_costs;
  bool has_empty = false;

 private:
  SpanGrammar split(const BinaryGrammar& grammar, const std::vector<Cost>& rule_costs,
                    const std::vector<Id>& classes, Budget& budget);
};

}  // namespace stomata::optimized
