#pragma once

#include "stomata/proofs-smt/encoding/automaton.hpp"
#include "stomata/proofs-smt/prover/prover.hpp"
#include "stomata/proofs-smt/theorems/statement.hpp"

/// Lemmas about a single transition. They are proved once and reused by substitution, so that the
/// hard queries grow with neither the number of transitions nor the length of runs.
namespace stomata::smt {

/// One side of a step: a transition of a storage, taken from a set of configurations.
struct Departure {
  const Storage& storage;
  std::size_t transition;
  const Set& from;
};

/// The step of Lems. 20 and 25: related sets stay related under a transition and its image.
class StepLemma {
 public:
  StepLemma(Prover& prover, Relation a, Side side);

  /// What it needs of A: a partial function that is total from above, or injective from below.
  [[nodiscard]] Formula hypotheses() const;
  /// From above, the coarse set has the image of the fine one. From below, it has nothing else.
  [[nodiscard]] Formula related(const Set& fine, const Set& coarse) const;
  [[nodiscard]] Fact at(const Departure& fine, const Departure& coarse) const;

 private:
  [[nodiscard]] Fact prove(Prover& prover);

  Relation a_;
  Side side_;
  std::vector<Term> variables_;
  Fact fact_;
};

/// Obs. 18 for the first transition: A₂(A₁(τ)) = (A₁ ; A₂)(τ).
[[nodiscard]] Fact prove_composition(Prover& prover, const Storage& s, const Relation& a1,
                                     const Relation& a2);

/// Transition t has the same predicate and instruction in both.
[[nodiscard]] Formula same_transition(const Storage& a, const Storage& b, std::size_t t);

/// A lemma about the first transition of a symbolic storage, for each of them.
[[nodiscard]] Facts for_each_transition(const Fact& lemma, const Storage& s);

}  // namespace stomata::smt
