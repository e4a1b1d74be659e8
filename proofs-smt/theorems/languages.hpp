#pragma once

#include "stomata/proofs-smt/prover/prover.hpp"
#include "stomata/proofs-smt/theorems/statement.hpp"

/// The results on languages, for all instances within bounds.
namespace stomata::smt {

/// For the subjects steps, languages and two_images.
void prove_inclusion(Prover& prover, Subject subject, Side side, const Bounds& bounds);

void prove_obs_18(Prover& prover, const Bounds& bounds);
void prove_prop_9(Prover& prover, const Bounds& bounds);

}  // namespace stomata::smt
