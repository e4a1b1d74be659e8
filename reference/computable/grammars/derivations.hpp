#pragma once

#include "stomata/reference/computable/equations/forest.hpp"
#include "stomata/reference/computable/search/semantics.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::reference {

/// A valid grammar, with the weight of each rule.
struct WeightedGrammar {
  Grammar grammar;
  const AnySemiring* semiring;
  std::vector<Weight> weights{};
};

/// Throws InputError as `validate` does.
[[nodiscard]] WeightedGrammar interpret(const Grammar& grammar);

[[nodiscard]] Equations equations_of(const WeightedGrammar& g, const Word& w);

/// The sum, over the derivations of w, of the product of their rules' weights.
[[nodiscard]] Sum weight_of(const WeightedGrammar& g, const Word& w, const Limits& limits = {});

/// The n best derivations of w, each as its rules in preorder.
[[nodiscard]] BestRuns best_runs(const WeightedGrammar& g, const Word& w, std::size_t n,
                                 const Limits& limits = {});

}  // namespace stomata::reference
