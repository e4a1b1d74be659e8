#pragma once

#include "stomata/proofs-smt/prover/prover.hpp"
#include "stomata/proofs-smt/theorems/statement.hpp"

/// The paper's results for every storage, finite or not, and every length. Configurations, states
/// and words are uninterpreted sorts. Z3 proves the base and the step of each induction; that they
/// give the claim for all lengths is the induction principle, which is left to the reader.
namespace stomata::smt {

/// For the subjects steps, languages and two_images.
void induct_inclusion(Prover& prover, Subject subject, Side side);

/// Lem. 33, whose sums are finite.
void induct_run_weights(Prover& prover, Side side);

/// Obs. 18, which needs no induction.
void prove_obs_18_unbounded(Prover& prover);

}  // namespace stomata::smt
