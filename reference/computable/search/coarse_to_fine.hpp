#pragma once

#include "stomata/reference/computable/search/semantics.hpp"

namespace stomata::reference {

/// Lines 6 and 7 at one level: the sequences tried, each as far as the storage let it go, and
/// those of them that are runs.
struct Refinement {
  std::vector<Sequence> tried{};
  std::vector<Sequence> survivors{};
};

/// One pass through lines 4 to 7.
struct Round {
  WeightedRun coarse;
  std::vector<Refinement> refinements{};  ///< One for each level; the last arrives at M.
};

enum class Stop { no_coarse_run_is_left, no_coarse_run_is_better, gave_up };

struct Trace {
  std::vector<Round> rounds{};
  Stop stop = Stop::gave_up;
};

/// Alg. 1, with several levels as in the outlook: `levels` is A₁(M), A₂(A₁(M)), …, and the runs
/// of the last are refined through each in turn. Only total strategies give the right answer;
/// that is not checked here.
[[nodiscard]] BestRuns coarse_to_fine(const Automaton& m, const std::vector<Image>& levels,
                                      const Word& w, std::size_t n, const Limits& limits = {},
                                      Trace* trace = nullptr);

}  // namespace stomata::reference
