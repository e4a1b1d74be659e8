#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "stomata/proofs-smt/prove.hpp"

namespace stomata::smt {

/// What the encoding says of one automaton on one word, for the runs up to some length.
struct Pinned {
  /// Of transitions that merge, these use the first.
  std::set<std::vector<std::uint32_t>> runs{};
  std::string weight{};
};

/// Fixes the variables of the encoding to a concrete instance and has Z3 list its runs, so that the
/// encoding can be tested against the reference. The storage is finite, the semiring one of
/// `semirings()`, and there is a transition. With no strategy the answer is for M, else for A(M).
[[nodiscard]] Pinned pin(const AutomatonDescription& automaton, const Chain& chain,
                         const Word& word, std::size_t steps);

}  // namespace stomata::smt
