#pragma once

#include "stomata/proofs-smt/conjectures/sides.hpp"
#include "stomata/proofs-smt/prover/prover.hpp"

namespace stomata::smt {

/// Has Z3 check that the pairs are a simulation between the reference's tables of the two sides,
/// and that a simulation gives the conjecture. Throws GaveUp if it does not.
void prove_by_simulation(Prover& prover, const Sides& sides,
                         const std::vector<reference::FollowedPair>& pairs);

}  // namespace stomata::smt
