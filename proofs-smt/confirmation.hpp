#pragma once

#include <string>

#include "stomata/proofs-smt/counterexample.hpp"

namespace stomata::smt {

/// How the reference sees the instance break the claim, in a sentence. Empty if it does not.
[[nodiscard]] std::string confirm(const Counterexample& instance, const Weakened& claim);

}  // namespace stomata::smt
