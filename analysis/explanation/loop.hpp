#pragma once

#include "stomata/analysis/explanation/explanation.hpp"
#include "stomata/reference/computable/automata/automaton.hpp"

namespace stomata::analysis {

/// The reference's coarse-to-fine search for `n` runs, as a table. The levels must be total. If
/// the search gives up and M is known to have fewer runs, it is shown for those `known` runs.
[[nodiscard]] Loop loop_of(const reference::Automaton& m,
                           const std::vector<reference::Image>& levels, const Word& word,
                           std::size_t n, std::size_t known, const Limits& limits);

}  // namespace stomata::analysis
