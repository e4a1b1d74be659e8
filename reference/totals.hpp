#pragma once

#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/descriptions/nfa.hpp"

namespace stomata::reference {

/// Sums over sets of words, for the product of A(M) with a finite automaton. A run of the product
/// is a run of the model together with a path of that automaton. Each answer builds the product
/// anew, erases its symbols, and asks an Engine about ε. A spent budget gives a partial answer.
class Totals {
 public:
  Totals(Model model, Chain approx, Nfa within, const Limits& limits = {})
      : model_(std::move(model)),
        approx_(std::move(approx)),
        within_(std::move(within)),
        limits_(limits) {}

  [[nodiscard]] WeightAnswer weight(const WordSet& words) const;
  /// The n best runs of non-zero weight, by the model's own steps. `approx` must be empty.
  [[nodiscard]] ParseAnswer parse(const WordSet& words, std::size_t n) const;
  [[nodiscard]] NextAnswer next(const Word& prefix) const;
  /// The sum over all runs of their weight, taken once for each use of that transition of `within`.
  [[nodiscard]] WeightAnswer weighted_uses(std::size_t transition) const;

 private:
  Model model_;
  Chain approx_;
  Nfa within_;
  Limits limits_;
};

}  // namespace stomata::reference
