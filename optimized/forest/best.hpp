#pragma once

#include <functional>
#include <vector>

#include "stomata/optimized/forest/forest.hpp"
#include "stomata/optimized/forest/weights.hpp"

namespace stomata::optimized {

inline constexpr const char* kNoBestRun =
    "no best run exists: a cycle improves the weight each time round";

struct BestRuns {
  std::vector<std::vector<Id>> runs{};  ///< Best first, each as its labels.
  double last_cost = 0;                 ///< Bounds the last run's cost from above, if prunable.
  bool unbounded = false;               ///< Further runs exist, but none of them is best.
  bool impatient = false;               ///< The list ended early, because runs repeated too often.
};

/// The `n` best distinct runs of a forest, or all that it has. No label weighs zero. A forest of
/// configuration paths may repeat its runs; `patience` is how many repetitions are put up with.
[[nodiscard]] BestRuns best_runs(const OrderedForest& forest, const Weights& weights, std::size_t n,
                                 Budget& budget, std::size_t patience = SIZE_MAX);

/// The sum in a selective semiring. The forest is not empty.
[[nodiscard]] WeightAnswer best_weight(const OrderedForest& forest, const Weights& weights,
                                       Budget& budget);

/// `best_weight` for each of those nodes, or for none if a cycle improves some weight.
[[nodiscard]] std::vector<std::optional<WeightAnswer>> best_weights(const OrderedForest& forest,
                                                                    std::span<const Id> nodes,
                                                                    const Weights& weights,
                                                                    Budget& budget);

/// Whether no derivation of those nodes, which are sorted, has a better weight than the run. The
/// weights must be prunable.
[[nodiscard]] bool is_unbeaten(const std::vector<Id>& run, const Forest& forest,
                               std::span<const Id> roots, const Weights& weights, Budget& budget);

/// Keeps each node's `n` best edges, which are all that the `n` best runs use. The weights must be
/// prunable, and no node may get further edges.
void thin(Forest& forest, const Weights& weights, std::size_t n, Budget& budget);

/// For each node, the least cost of a derivation, as doubles add it up. No label costs less than 0.
[[nodiscard]] std::vector<double> inside_costs(const OrderedForest& forest,
                                               const std::function<double(Id)>& cost_of,
                                               Budget& budget);

}  // namespace stomata::optimized
