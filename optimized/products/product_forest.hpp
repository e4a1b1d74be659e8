#pragma once

#include <vector>

#include "stomata/optimized/finite/listing.hpp"
#include "stomata/optimized/normal_form/support_grammar.hpp"

namespace stomata::optimized {

/// Bar-Hillel's construction: a derivation of the goal is a derivation of a grammar together with a
/// path of a finite automaton that reads its word. It has the labels of both.
struct ProductForest {
  /// A nonterminal whose first component starts in one state, and whose last ends in another. With
  /// kNone, a node is an arc, or a way to a final state that reads nothing.
  struct Item {
    Id nonterminal;
    Id from;
    Id to;
  };

  Forest forest;
  std::vector<FiniteAutomaton::Arc> arcs{};  ///< The first nodes stand for these.
  std::vector<Item> items{};                 ///< For each node.
  std::vector<Id> rules{};                   ///< For each edge, the grammar's rule or kNone.
};

[[nodiscard]] ProductForest product_forest(const SupportGrammar& grammar, const Listing& automaton,
                                           Budget& budget);

}  // namespace stomata::optimized
