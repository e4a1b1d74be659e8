#include "stomata/optimized/forest/sum.hpp"

#include <algorithm>

#include "stomata/optimized/forest/best.hpp"

namespace stomata::optimized {
namespace {

/// With no zero weights, one cycle or one infinite weight makes the count infinite.
std::string natural_sum(const OrderedForest& forest, const Weights& weights, Budget& budget) {
  const auto infinite = [&](const Edge& edge) { return weights.literal(edge.label).infinity != 0; };
  if (forest.cyclic() || std::ranges::any_of(forest.edges(), infinite)) return "inf";
  constexpr std::size_t kManyLimbs = 1U << 18U;
  const mpz_class one = 1;
  std::vector<mpz_class> counts(forest.nodes());
  const auto of = [&](Id node) { return (node == kNone ? one : counts[node]).get_mpz_t(); };
  mpz_class weighted;
  for (const Edge& edge : forest.edges()) {
    mpz_srcptr left = of(edge.left);
    const std::size_t limbs = mpz_size(left) + mpz_size(of(edge.right));
    budget.spend(limbs);
    if (limbs > kManyLimbs) budget.reserve(8 * limbs * sizeof(mp_limb_t));
    if (!weights.is_one(edge.label)) {
      mpz_mul(weighted.get_mpz_t(), left, weights.literal(edge.label).value.get_num_mpz_t());
      left = weighted.get_mpz_t();
    }
    mpz_addmul(counts[edge.head].get_mpz_t(), left, of(edge.right));
  }
  return counts.back().get_str();
}

/// For any semiring, by its own operations. A cycle is iterated, and is exact only if it settles.
WeightAnswer generic_sum(const OrderedForest& forest, const Weights& weights, Budget& budget) {
  const Weight zero = weights.semiring().zero();
  const Weight one = weights.semiring().one();
  std::vector<Weight> values(forest.nodes(), zero);
  const auto of = [&](Id node) -> const Weight& { return node == kNone ? one : values[node]; };
  const auto update = [&](Id node) {
    Weight total = zero;
    for (const Edge& edge : forest.edges(node)) {
      budget.spend(64);
      total = total + of(edge.left) * of(edge.right) * weights.exact(edge.label);
    }
    return std::exchange(values[node], total) != total;
  };
  WeightAnswer answer;
  forest.bottom_up(update, [&](Component cycle) {
    // Without idempotence values grow at each round, and an iteration rarely settles anyway.
    const Id rounds = weights.semiring().laws().idempotent ? 64 * cycle.size() : 2;
    bool changed = true;
    for (Id round = 0; changed && round < rounds; ++round) {
      changed = false;
      for (Id node = cycle.begin; node < cycle.end; ++node) changed = update(node) || changed;
    }
    if (changed) answer = {.status = Status::partial, .reason = "an infinite sum did not settle"};
  });
  answer.weight = values.back().show();
  return answer;
}

}  // namespace

WeightAnswer sum(const OrderedForest& forest, const Weights& weights, Budget& budget) {
  if (forest.empty()) return {weights.semiring().zero().show()};
  const Laws laws = weights.semiring().laws();
  if (laws.selective) return {best_weight(forest, weights, budget)};
  if (laws.embedding == Embedding::naturals) return {natural_sum(forest, weights, budget)};
  if (laws.embedding == Embedding::reals || laws.embedding == Embedding::negative_logarithms) {
    if (std::optional<WeightAnswer> answer = real_sum(forest, weights, budget)) return *answer;
  }
  return generic_sum(forest, weights, budget);
}

}  // namespace stomata::optimized
