#pragma once

#include <memory>

#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/descriptions/nfa.hpp"

namespace stomata::optimized {

/// Sums over sets of words, for the product of a model with a finite automaton. A run of the
/// product is a run of the model together with a path of that automaton. Several threads may ask at
/// once. The constructor throws InputError; a spent budget gives a partial answer.
class Totals {
 public:
  /// `approx` is for an automaton. Unless the weights commute, `within` must have none.
  Totals(Model model, Chain approx, Nfa within, const Limits& limits = {});

  [[nodiscard]] WeightAnswer weight(const WordSet& words,
                                    Precision precision = Precision::quick) const;
  /// The n best runs of non-zero weight, by the model's own steps. `approx` must be empty.
  [[nodiscard]] ParseAnswer parse(const WordSet& words, std::size_t n) const;
  [[nodiscard]] NextAnswer next(const Word& prefix) const;
  /// The product, to which `approx` still applies. Throws GaveUp.
  [[nodiscard]] Model product() const;

 private:
  class Parts;
  std::shared_ptr<const Parts> parts_;
};

}  // namespace stomata::optimized
