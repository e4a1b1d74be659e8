#include "stomata/analysis/explanation/loop.hpp"

#include <fmt/core.h>

#include "stomata/analysis/explanation/track.hpp"
#include "stomata/reference/computable/search/coarse_to_fine.hpp"

namespace stomata::analysis {
namespace {

using reference::Sequence;

constexpr std::size_t kMostRounds = 12;
constexpr std::size_t kMostCandidates = 6;  ///< Of one round at one level.

/// `level` 0 is M, and level i is the image under the first i strategies.
void add_candidates(const reference::Automaton& automaton, std::size_t level,
                    const reference::Refinement& refinement, LoopRound& round) {
  const std::set<Sequence> survivors(refinement.survivors.begin(), refinement.survivors.end());
  // Survivors first, then those that got furthest.
  std::vector<Sequence> tried = refinement.tried;
  std::ranges::stable_sort(tried, std::greater{}, [&](const Sequence& theta) {
    return std::pair(survivors.contains(theta), theta.size());
  });
  const std::size_t shown = std::min(tried.size(), kMostCandidates);
  round.omitted += tried.size() - shown;
  for (std::size_t i = 0; i < shown; ++i) {
    const bool survives = survivors.contains(tried[i]);
    round.candidates.push_back({level == 0 ? "M" : fmt::format("level {}", level),
                                sequence_name(tried[i], level == 0 ? "" : "″"), survives,
                                survives ? run_weight(automaton, tried[i]).show() : ""});
  }
}

std::string why_it_stops(reference::Stop stop, const reference::BestRuns& found, std::size_t n) {
  if (stop == reference::Stop::gave_up)
    return fmt::format("The loop gave up, so this table proves nothing: {}.", found.reason);
  if (stop == reference::Stop::no_coarse_run_is_left) {
    return "The loop may stop: no coarse run is left, and every run of M refines one (Lem. 20).";
  }
  return fmt::format(
      "The loop may stop: it has {} of weight {}{}, no coarse run that is left is better, and no "
      "run of M is better than its image (Lem. 33).",
      n == 1 ? "a run" : fmt::format("{} runs", n), found.runs.back().weight.show(),
      n == 1 ? "" : " or better");
}

}  // namespace

Loop loop_of(const reference::Automaton& m, const std::vector<reference::Image>& levels,
             const Word& word, std::size_t n, std::size_t known, const Limits& limits) {
  reference::Trace trace;
  const reference::BestRuns found = coarse_to_fine(m, levels, word, n, limits, &trace);
  if (trace.stop == reference::Stop::gave_up && known > 0 && known < n) {
    Loop loop = loop_of(m, levels, word, known, known, limits);
    loop.stop += fmt::format(" For n = {} it gave up: {}.", n, found.reason);
    return loop;
  }
  Loop loop{n, {}, 0, why_it_stops(trace.stop, found, n)};
  for (const reference::Round& round : trace.rounds) {
    // Past the limit, only the few rounds that find a run are worth a row.
    const bool finds = !round.refinements.back().survivors.empty();
    if (loop.rounds.size() >= (finds ? kMostRounds + n : kMostRounds)) {
      ++loop.omitted;
      continue;
    }
    loop.rounds.push_back({loop.rounds.size() + loop.omitted + 1,
                           sequence_name(round.coarse.steps, kCoarseMark),
                           round.coarse.weight.show()});
    std::size_t level = levels.size();
    for (const reference::Refinement& refinement : round.refinements) {
      --level;
      add_candidates(level == 0 ? m : levels[level - 1].automaton, level, refinement,
                     loop.rounds.back());
    }
  }
  return loop;
}

}  // namespace stomata::analysis
