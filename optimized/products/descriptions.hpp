#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "stomata/optimized/products/product_forest.hpp"
#include "stomata/reference/descriptions/automaton.hpp"

// Products that are written out. `literals` has the weight of each label of the finite automaton,
// and of a grammar's rules.
namespace stomata::optimized {

struct ProductAutomaton {
  AutomatonDescription automaton;
  std::vector<Id> sources;  ///< For each transition, that of the factor with the storage, or kNone.
};

/// Each of its runs is a run of the automaton together with a path of the finite one. Transitions
/// of weight zero are left out.
[[nodiscard]] ProductAutomaton product_automaton(const AutomatonDescription& automaton,
                                                 const Listing& finite,
                                                 const Interner<Symbol>& alphabet,
                                                 std::span<const std::string_view> literals,
                                                 Budget& budget);

/// Adds up the transitions that differ only in their weight, which a file cannot hold.
[[nodiscard]] AutomatonDescription with_transitions_merged(AutomatonDescription automaton);

/// The useful part of a product with `support`, the support grammar of `grammar`.
[[nodiscard]] Grammar product_grammar(const ProductForest& product, const Grammar& grammar,
                                      const SupportGrammar& support,
                                      std::span<const std::string_view> literals, Budget& budget);

}  // namespace stomata::optimized
