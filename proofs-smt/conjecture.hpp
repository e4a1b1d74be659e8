#pragma once

#include <functional>

#include "stomata/proofs-smt/conjectures/question.hpp"
#include "stomata/proofs-smt/encoding/results.hpp"

namespace stomata::smt {

/// Reports a proof, a counterexample that the reference confirms, or `unknown`. Where every
/// alphabet is meant and only the sample's has a proof, that bounded result comes first. Throws
/// InputError if a chain does not apply to the storage.
void prove(const Conjecture& conjecture, const Options& options,
           const std::function<void(const Result&)>& report);

}  // namespace stomata::smt
