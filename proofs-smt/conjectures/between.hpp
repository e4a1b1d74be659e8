#pragma once

#include <optional>

#include "stomata/proofs-smt/conjectures/question.hpp"
#include "stomata/proofs-smt/prover/prover.hpp"

namespace stomata::smt {

/// Proves the conjecture for every alphabet, if Z3 shows that a strategy leads from the left image
/// to the right one. The result says which.
[[nodiscard]] std::optional<std::string> prove_by_strategy(Prover& prover,
                                                           const Conjecture& conjecture);

}  // namespace stomata::smt
