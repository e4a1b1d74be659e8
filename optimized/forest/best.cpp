#include "stomata/optimized/forest/best.hpp"

#include <array>

#include "stomata/optimized/forest/enumerator.hpp"
#include "stomata/optimized/forest/ranking.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

constexpr std::size_t kSmallForest = 1000;
constexpr double kMostDigits = 1e9;

/// Doubles cannot tell a cycle of weight 3 · 1/3 from one that improves. In a small forest, exact
/// numbers cost nothing and settle every near tie.
bool needs_exact_ranking(const OrderedForest& forest, const Weights& weights) {
  if (!weights.has_costs() || (weights.improving() != nullptr && forest.cyclic())) return true;
  if (forest.edges().size() <= kSmallForest && forest.longest_run() <= kSmallForest) return true;
  const Resolution& resolution = weights.resolution();
  return resolution.cancelling > 0 &&
         forest.longest_run() * resolution.cancelling >= resolution.below;
}

/// Whether costs cannot be trusted to have found these runs. Unless costs cancel, none that matters
/// is larger than theirs.
bool outgrew_costs(const BestRuns& best, const OrderedForest& forest, const Weights& weights) {
  double largest = 0;
  for (const std::vector<Id>& run : best.runs) {
    double size = 0;
    for (const Id label : run) size += std::isinf(weights.cost(label)) ? 0 : weights.cost(label);
    largest = std::max(largest, std::abs(size));
  }
  // Whole products grow with the run, and their cost is about their length.
  const bool too_long = weights.semiring().laws().embedding == Embedding::naturals &&
                        largest * static_cast<double>(forest.edges().size()) > kMostDigits;
  return largest >= weights.resolution().below && !too_long;
}

template <class Ranking>
BestRuns enumerate(const OrderedForest& forest, Ranking ranking, bool improving, std::size_t n,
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

/// How often the best derivation uses each label, without unfolding it: it may be exponential.
HashMap<Id, std::uint64_t> label_uses(const OrderedForest& forest, const Viterbi<CostRanking>& best,
                                      Budget& budget) {
  const auto for_each_tail = [&](Id node, auto visit) {
    budget.spend();
    for (const Id tail : {best.edge(node).left, best.edge(node).right}) {
      if (tail != kNone) visit(tail);
    }
  };
  std::vector<Id> parents(forest.nodes(), 0);
  std::vector<Id> open{forest.goal()};
  const auto pop = [&] {
    const Id node = open.back();
    open.pop_back();
    return node;
  };
  while (!open.empty()) {
    for_each_tail(pop(), [&](Id tail) {
      if (parents[tail]++ == 0) open.push_back(tail);
    });
  }
  std::vector<std::uint64_t> times(forest.nodes(), 0);
  times.back() = 1;
  HashMap<Id, std::uint64_t> uses;
  for (open = {forest.goal()}; !open.empty();) {
    const Id node = pop();
    if (const Id label = best.edge(node).label; label != kNone) uses[label] += times[node];
    for_each_tail(node, [&](Id tail) {
      times[tail] += times[node];
      if (--parents[tail] == 0) open.push_back(tail);
    });
  }
  return uses;
}

}  // namespace

BestRuns best_runs(const OrderedForest& forest, const Weights& weights, std::size_t n,
                   Budget& budget, std::size_t patience) {
  const bool improving = weights.improving() != nullptr;
  const bool exactly = needs_exact_ranking(forest, weights);
  BestRuns best;
  if (!exactly) best = enumerate(forest, CostRanking{&weights}, false, n, budget, patience);
  if (exactly || outgrew_costs(best, forest, weights)) {
    best = enumerate(forest, ExactRanking{&weights}, improving, n, budget, patience);
  }
  if (best.unbounded) {
    best = enumerate(infinite_runs(forest, weights, budget), CostRanking{}, false, n, budget,
                     patience);
    best.unbounded = best.runs.size() < n && !best.impatient;
  }
  if (!best.runs.empty()) {
    for (const Id label : best.runs.back()) best.last_cost += weights.pruning_cost(label);
  }
  return best;
}

WeightAnswer best_weight(const OrderedForest& forest, const Weights& weights, Budget& budget) {
  if (!needs_exact_ranking(forest, weights) && weights.semiring().laws().commutative) {
    const Viterbi<CostRanking> best(forest, {&weights}, false, budget);
    const CostRanking::Value& value = best.value(forest.goal());
    weights.require_representable(value.length);
    if (std::isinf(value.cost) || std::abs(value.cost) < weights.resolution().below) {
      return weights.product(label_uses(forest, best, budget));
    }
  }
  const Viterbi<ExactRanking> best(forest, {&weights}, weights.improving() != nullptr, budget);
  if (!best.unbounded()) return answer_with(best.value(forest.goal()).weight);
  const std::optional<Weight> top = weights.improving()->star();
  if (!top) throw GaveUp("the semiring has no value for an improving cycle");
  return answer_with(*top);
}

void thin(Forest& forest, const Weights& weights, std::size_t n, Budget& budget) {
  const OrderedForest ordered(forest, forest.heads(), budget);
  const Viterbi<CostRanking> best(ordered, {&weights}, false, budget);
  const auto original = [&](Id node) { return node == kNone ? kNone : ordered.original(node); };
  std::vector<Edge> kept;
  std::vector<std::pair<CostRanking::Value, const Edge*>> ranked;
  for (Id node = 0; node < ordered.nodes(); ++node) {
    ranked.clear();
    for (const Edge& edge : ordered.edges(node))
      ranked.emplace_back(best.best_through(edge), &edge);
    auto end = ranked.begin() + static_cast<std::ptrdiff_t>(std::min(n, ranked.size()));
    std::partial_sort(ranked.begin(), end, ranked.end(),
                      [](auto& a, auto& b) { return a.first < b.first; });
    if (end != ranked.begin() && std::prev(end)->first.cost >= weights.resolution().below) {
      // The exact ranking will have to choose among these.
      const double near_tie = std::prev(end)->first.cost * (1 + 1e-9);
      end = std::partition(end, ranked.end(), [&](auto& a) { return a.first.cost <= near_tie; });
    }
    ranked.erase(end, ranked.end());
    for (const auto& [value, edge] : ranked) {
      kept.push_back({original(node), original(edge->left), original(edge->right), edge->label});
    }
  }
  forest.replace_edges(kept);
}

std::vector<double> inside_costs(const OrderedForest& forest, const Weights& weights,
                                 Budget& budget) {
  const Viterbi<CostRanking> best(forest, {weights.prunable() ? &weights : nullptr}, false, budget);
  std::vector<double> costs(forest.nodes());
  for (Id node = 0; node < forest.nodes(); ++node) costs[node] = best.value(node).cost;
  return costs;
}

}  // namespace stomata::optimized
