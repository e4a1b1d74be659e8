#pragma once

#include <optional>

#include "stomata/proofs-smt/conjectures/sides.hpp"
#include "stomata/proofs-smt/encoding/results.hpp"

namespace stomata::smt {

/// What the reference's search over both storages finds. If it is cut off, that is nothing.
struct Comparison {
  std::optional<Counterexample> counterexample{};
  bool smallest = false;  ///< Whether all automata with fewer transitions were ruled out.
  std::optional<std::vector<reference::FollowedPair>>
      pairs{};  ///< All, if none is a counterexample.
};

/// Each search may take that many steps.
[[nodiscard]] Comparison compare_sides(const Conjecture& conjecture, std::size_t steps);

}  // namespace stomata::smt
