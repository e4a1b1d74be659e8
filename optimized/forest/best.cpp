#include "stomata/optimized/forest/best.hpp"

#include <array>

#include "stomata/optimized/forest/enumerator.hpp"
#include "stomata/optimized/forest/ranking.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

/// Calls `use(ranking)` with the ranking that suits the weights.
template <class Use>
auto with_ranking(const OrderedForest& forest, const Weights& weights, Budget& budget, Use use) {
  return weights.has_costs() ? use(CostRanking(weights, forest.nodes(), budget))
                             : use(WeightRanking{weights});
}

template <class Ranking>
BestRuns enumerate(const OrderedForest& forest, Ranking& ranking, bool improving, std::size_t n,
                   Budget& budget, std::size_t patience) {
  if (forest.empty()) return {};
  const Viterbi<Ranking> best(forest, ranking, improving, budget);
  if (best.unbounded()) return {.unbounded = true};
  Enumerator<Ranking> enumerator(forest, best, budget);
  HashSet<std::vector<Id>> seen;
  BestRuns result;
  for (Id rank = 0; result.runs.size() < n && enumerator.reach(rank); ++rank) {
    result.impatient = rank - result.runs.size() > patience;
    if (result.impatient) break;
    std::vector<Id> run = enumerator.labels(rank);
    if (n == 1 || seen.insert(run).second) result.runs.push_back(std::move(run));
  }
  return result;
}

/// The derivations that use an infinite weight. They are best even beside an improving cycle.
OrderedForest infinite_runs(const OrderedForest& forest, const Weights& weights, Budget& budget) {
  const auto infinite = [&](Id label) {
    const Weight& weight = weights.exact(label);
    return weight > weights.semiring().one() && weight * weight == weight;
  };
  // Each node has a copy for its finite derivations and one for its infinite ones, where it has
  // any.
  Forest marked(budget);
  std::vector<std::array<Id, 2>> copies(forest.nodes(), {kNone, kNone});
  const auto copy = [&](Id node, unsigned mark) {
    return node == kNone ? kNone : copies[node][mark];
  };
  const auto has = [&](Id node, unsigned mark) {
    return node == kNone ? mark == 0 : copies[node][mark] != kNone;
  };
  std::vector<bool> added(4 * forest.edges().size(), false);
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t variant = 0; variant < added.size(); ++variant) {
      const Edge& edge = forest.edges()[variant / 4];
      const unsigned left = variant % 2;
      const unsigned right = variant / 2 % 2;
      budget.spend();
      if (added[variant] || !has(edge.left, left) || !has(edge.right, right)) continue;
      Id& head = copies[edge.head][left + right > 0 || infinite(edge.label) ? 1 : 0];
      if (head == kNone) head = marked.add_node();
      marked.add({head, copy(edge.left, left), copy(edge.right, right), edge.label});
      added[variant] = changed = true;
    }
  }
  if (has(forest.goal(), 1)) marked.accept(copy(forest.goal(), 1));
  return {marked, budget};
}

}  // namespace

BestRuns best_runs(const OrderedForest& forest, const Weights& weights, std::size_t n,
                   Budget& budget, std::size_t patience) {
  BestRuns best = with_ranking(forest, weights, budget, [&](auto ranking) {
    return enumerate(forest, ranking, weights.improving() != nullptr, n, budget, patience);
  });
  if (best.unbounded) {
    BoundRanking by_length;
    best = enumerate(infinite_runs(forest, weights, budget), by_length, false, n, budget, patience);
    best.unbounded = best.runs.size() < n && !best.impatient;
  }
  if (!best.runs.empty() && weights.prunable())
    best.last_cost = weights.cost_above(best.runs.back());
  return best;
}

std::vector<std::optional<WeightAnswer>> best_weights(const OrderedForest& forest,
                                                      std::span<const Id> nodes,
                                                      const Weights& weights, Budget& budget) {
  return with_ranking(forest, weights, budget, [&](auto ranking) {
    const Viterbi best(forest, ranking, weights.improving() != nullptr, budget);
    std::vector<std::optional<WeightAnswer>> answers(nodes.size());
    for (std::size_t i = 0; i < nodes.size() && !best.unbounded(); ++i)
      answers[i] = ranking.weight(best.value(nodes[i]));
    return answers;
  });
}

WeightAnswer best_weight(const OrderedForest& forest, const Weights& weights, Budget& budget) {
  const Id goal = forest.goal();
  if (auto best = std::move(best_weights(forest, {&goal, 1}, weights, budget)[0]))
    return std::move(*best);
  const std::optional<Weight> top = weights.improving()->star();
  if (!top) throw GaveUp("the semiring has no value for an improving cycle");
  return answer_with(*top);
}

bool is_unbeaten(const std::vector<Id>& run, const Forest& forest, std::span<const Id> roots,
                 const Weights& weights, Budget& budget) {
  const OrderedForest ordered(forest, roots, budget);
  CostRanking ranking(weights, ordered.nodes(), budget);
  const Viterbi best(ordered, ranking, false, budget);
  CostRanking::Value own;
  for (const Id label : run) own = ranking.combine(own, {}, label);
  for (Id node = 0; node < ordered.nodes(); ++node) {
    if (std::ranges::binary_search(roots, ordered.original(node)) &&
        std::is_gt(ranking.order(best.value(node), own))) {
      return false;
    }
  }
  return true;
}

void thin(Forest& forest, const Weights& weights, std::size_t n, Budget& budget) {
  const OrderedForest ordered(forest, forest.heads(), budget);
  CostRanking ranking(weights, ordered.nodes(), budget);
  const Viterbi best(ordered, ranking, false, budget);
  const auto original = [&](Id node) { return node == kNone ? kNone : ordered.original(node); };
  std::vector<Edge> kept;
  const auto keep = [&](const Edge& edge) {
    kept.push_back({original(edge.head), original(edge.left), original(edge.right), edge.label});
  };
  std::vector<std::pair<CostRanking::Value, const Edge*>> others;
  for (Id node = 0; node < ordered.nodes(); ++node) {
    keep(best.edge(node));
    if (n == 1) continue;
    others.clear();
    for (const Edge& edge : ordered.edges(node)) {
      if (&edge != &best.edge(node)) others.emplace_back(best.best_through(edge), &edge);
    }
    const auto end = others.begin() + static_cast<std::ptrdiff_t>(std::min(n - 1, others.size()));
    std::partial_sort(others.begin(), end, others.end(),
                      [&](auto& a, auto& b) { return ranking.better(a.first, b.first); });
    std::for_each(others.begin(), end, [&](const auto& other) { keep(*other.second); });
  }
  forest.replace_edges(kept);
}

std::vector<double> inside_costs(const OrderedForest& forest,
                                 const std::function<double(Id)>& cost_of, Budget& budget) {
  BoundRanking ranking{cost_of};
  const Viterbi best(forest, ranking, false, budget);
  std::vector<double> costs(forest.nodes());
  for (Id node = 0; node < forest.nodes(); ++node) costs[node] = best.value(node);
  return costs;
}

}  // namespace stomata::optimized
