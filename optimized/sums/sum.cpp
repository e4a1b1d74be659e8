#include "stomata/optimized/sums/sum.hpp"

#include "stomata/optimized/forest/best.hpp"
#include "stomata/optimized/sums/real_sum.hpp"

namespace stomata::optimized {
namespace {

/// Counts of any size. With no zero weights, whatever meets a cycle or ∞ is ∞, written −1.
class NaturalSum final : public RunningSum {
 public:
  explicit NaturalSum(const Weights& weights) : weights_(weights) {}

  void add(const OrderedForest& part, Budget& budget) override {
    counts_.resize(part.all_nodes());
    const auto of = [&](Id node) {
      return (node == kNone ? one_ : counts_[part.original(node)]).get_mpz_t();
    };
    const auto single = [&](Id node) {
      for (const Edge& edge : part.edges(node))
        add_product(of(node), of(edge.left), of(edge.right), edge.label, budget);
    };
    part.bottom_up(single, [&](Component cycle) {
      for (Id node = cycle.begin; node < cycle.end; ++node) mpz_set_si(of(node), -1);
    });
  }

  [[nodiscard]] std::optional<WeightAnswer> at(Id node) const override {
    Number total = counts_[node] < 0 ? Number::infinite() : Number{counts_[node]};
    return WeightAnswer{.weight = write_number(total),
                        .value = std::make_shared<WeightValue>(WeightValue{std::move(total)})};
  }

 private:
  void add_product(mpz_ptr total, mpz_srcptr left, mpz_srcptr right, Id label, Budget& budget) {
    const Number& weight = weights_.literal(label);
    if (mpz_sgn(total) < 0 || mpz_sgn(left) < 0 || mpz_sgn(right) < 0 || weight.infinity != 0) {
      mpz_set_si(total, -1);
      return;
    }
    const std::size_t limbs =
        mpz_size(left) + mpz_size(right) + mpz_size(weight.value.get_num_mpz_t());
    budget.spend(limbs);
    budget.afford(limbs * sizeof(mp_limb_t));
    if (!weights_.is_one(label)) {
      mpz_mul(weighted_.get_mpz_t(), left, weight.value.get_num_mpz_t());
      left = weighted_.get_mpz_t();
    }
    mpz_addmul(total, left, right);
  }

  const Weights& weights_;
  std::vector<mpz_class> counts_;
  mpz_class one_ = 1;
  mpz_class weighted_;
};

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
  bool settled = true;
  forest.bottom_up(update, [&](Component cycle) {
    // Without idempotence values grow at each round, and an iteration rarely settles anyway.
    const Id rounds = weights.semiring().laws().idempotent ? 64 * cycle.size() : 2;
    bool changed = true;
    for (Id round = 0; changed && round < rounds; ++round) {
      changed = false;
      for (Id node = cycle.begin; node < cycle.end; ++node) changed = update(node) || changed;
    }
    settled = settled && !changed;
  });
  const WeightAnswer answer = answer_with(values.back());
  return settled ? answer : partial(answer, {"an infinite sum did not settle", Cause::precision});
}

/// Nothing for a node whose sum needs the semiring's own operations.
std::vector<std::optional<WeightAnswer>> numeric_sums(const OrderedForest& forest,
                                                      std::span<const Id> nodes,
                                                      const Weights& weights, Budget& budget,
                                                      Precision precision) {
  const Laws laws = weights.semiring().laws();
  if (laws.adds_reals()) return real_sums(forest, nodes, weights, budget, precision);
  std::vector<std::optional<WeightAnswer>> answers(nodes.size());
  if (laws.embedding != Embedding::naturals) return answers;
  NaturalSum counts(weights);
  counts.add(forest, budget);
  for (std::size_t i = 0; i < nodes.size(); ++i) answers[i] = counts.at(forest.original(nodes[i]));
  return answers;
}

}  // namespace

std::unique_ptr<RunningSum> running_sum(const Weights& weights) {
  switch (weights.semiring().laws().embedding) {
    case Embedding::naturals:
      return std::make_unique<NaturalSum>(weights);
    case Embedding::reals:
    case Embedding::negative_logarithms:
      return running_real_sum(weights);
    default:
      return nullptr;
  }
}

WeightAnswer sum(const OrderedForest& forest, const Weights& weights, Budget& budget,
                 Precision precision) {
  if (forest.empty()) return answer_with(weights.semiring().zero());
  if (weights.semiring().laws().selective) return best_weight(forest, weights, budget);
  const Id goal = forest.goal();
  std::optional<WeightAnswer> answer =
      std::move(numeric_sums(forest, {&goal, 1}, weights, budget, precision)[0]);
  return answer ? std::move(*answer) : generic_sum(forest, weights, budget);
}

std::vector<WeightAnswer> sums(Forest& forest, std::vector<Id> roots, const Weights& weights,
                               Budget& budget) {
  // A root of its own comes last in its own part of the forest, as a goal does.
  for (Id& root : roots) {
    forest.add({forest.nodes(), root});
    root = forest.add_node();
  }
  const OrderedForest ordered(forest, roots, budget);
  std::vector<Id> nodes;
  for (Id node = 0; node < ordered.nodes(); ++node) {
    if (ordered.original(node) >= roots.front()) nodes.push_back(node);
  }
  std::vector<std::optional<WeightAnswer>> found =
      weights.semiring().laws().selective
          ? best_weights(ordered, nodes, weights, budget)
          : numeric_sums(ordered, nodes, weights, budget, Precision::quick);
  std::vector<WeightAnswer> answers;
  for (std::size_t i = 0; i < roots.size(); ++i) {
    answers.push_back(found[i] ? std::move(*found[i])
                               : sum({forest, {&roots[i], 1}, budget}, weights, budget));
  }
  return answers;
}

}  // namespace stomata::optimized
