#pragma once

#include "stomata/optimized/automaton/control.hpp"
#include "stomata/optimized/automaton/pruning.hpp"
#include "stomata/optimized/search/search.hpp"
#include "stomata/optimized/storage/stepper.hpp"

namespace stomata::optimized {

/// How many configurations a search follows by ε-transitions before it leaves them as its frontier.
struct Reach {
  std::size_t per_position = SIZE_MAX;
  std::size_t total = SIZE_MAX;
};

/// The graph of the automaton's configurations on a word, one position after the other and
/// breadth-first within each. Its paths are the runs if the stepper is deterministic.
[[nodiscard]] RunForest explore(const Control& control, Stepper& stepper, Input word, Reach reach,
                                Filter& filter, Budget& budget);

}  // namespace stomata::optimized
