#pragma once

#include <optional>
#include <string>

#include "stomata/proofs-smt/prover/prover.hpp"
#include "stomata/proofs-smt/theorems/statement.hpp"

namespace stomata::smt {

/// A claim with some of its hypotheses dropped.
struct Weakened {
  Subject subject = Subject::languages;
  Side side = Side::above;
  bool keeps_strategy = true;  ///< Total from above, injective from below.
  bool keeps_order = true;     ///< If not, the semiring's order is reversed, as in Ex. 39.
  std::string semiring = "boolean";
};

/// A counterexample with the fewest transitions, then configurations, and no table entry to spare.
/// Its automaton has no cycle, so Z3 sees all its runs. Throws GaveUp if the reference disagrees.
[[nodiscard]] std::optional<Counterexample> find_counterexample(Prover& prover,
                                                                const Weakened& claim,
                                                                const Bounds& bounds);

}  // namespace stomata::smt
