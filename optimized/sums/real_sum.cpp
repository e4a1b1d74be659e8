#include "stomata/optimized/sums/real_sum.hpp"
#include "stomata/optimized/sums/iteration.hpp"
#include "stomata/optimized/sums/precise_solution.hpp"

namespace stomata::optimized {
namespace {

/// How far apart the bounds on an exact answer may be.
constexpr double kMostWidth = 1e-12;

/// Sums in Wide, and sets `doubtful` if rounding may have moved a loop's weight across 1.
struct WideSums {
  using Real = Wide;
  static constexpr std::size_t kStepsPerEdge = 1;
  bool doubtful = false;

  static const Wide& weight(const Weights& weights, Id label) { return weights.wide(label); }
  std::vector<Wide> solve(const std::vector<Monomial<Wide>>& system, Id size, Budget& budget) {
    if (size > budget.thresholds().iterated_cycle) {
      if (auto solution = iterated_solution(system, size, budget)) return std::move(*solution);
    }
    const auto star = [&](const Wide& loop) {
      doubtful = doubtful || loop.near_one(7) || !loop.is_accurate();
      return doubtful ? Wide::infinite() : loop.star();
    };
    return least_solution(system, size, star, budget);
  }
};

struct PreciseSums {
  using Real = Precise;
  static constexpr std::size_t kStepsPerEdge = 32;

  static const Precise& weight(const Weights& weights, Id label) { return weights.precise(label); }
  static std::vector<Precise> solve(const std::vector<Monomial<Precise>>& system, Id size,
                                    Budget& budget) {
    return precise_solution(system, size, budget);
  }
};

/// For each node of the cycle, its place in the order of elimination. Nodes with few edges go
/// first: eliminating a hub would link all its neighbours to each other.
std::vector<Id> turns_in(const OrderedForest& forest, Component cycle) {
  std::vector<std::size_t> uses(cycle.size());
  for (const Edge& edge : forest.edges(cycle)) {
    for (const Id tail : {edge.left, edge.right}) {
      if (cycle.has(tail)) ++uses[tail - cycle.begin];
    }
  }
  std::vector<Id> order(cycle.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](Id i) { return uses[i] * forest.edges(cycle.begin + i).size(); });
  std::vector<Id> turns(cycle.size());
  for (Id turn = 0; turn < order.size(); ++turn) turns[order[turn]] = turn;
  return turns;
}

/// Roughly how many operations a sum takes.
std::size_t operations(const OrderedForest& forest) {
  std::size_t total = forest.edges().size();
  forest.bottom_up([](Id /*node*/) {},
                   [&](Component cycle) { total += std::size_t{cycle.size()} * cycle.size(); });
  return total;
}

/// Fills in `value_of(node)` for the nodes that have edges.
template <class Sums, class ValueOf, class Real = typename Sums::Real>
void evaluate(Sums& sums, const OrderedForest& forest, const Weights& weights, ValueOf value_of,
              Budget& budget) {
  // The product of an edge's weight and of its tails outside `cycle`.
  const auto factor = [&](const Edge& edge, Component cycle) {
    budget.spend(Sums::kStepsPerEdge);
    Real product = Sums::weight(weights, edge.label);
    for (const Id tail : {edge.left, edge.right}) {
      if (tail != kNone && !cycle.has(tail)) product = product * value_of(tail);
    }
    return product;
  };
  const auto single = [&](Id node) {
    Real value;
    for (const Edge& edge : forest.edges(node)) value = value + factor(edge, {});
    if (!forest.edges(node).empty()) value_of(node) = std::move(value);
  };
  forest.bottom_up(single, [&](Component cycle) {
    std::vector<Monomial<Real>> system;
    bool finite = true;
    const std::vector<Id> turns = turns_in(forest, cycle);
    const auto variable = [&](Id node) {
      return cycle.has(node) ? turns[node - cycle.begin] : kNone;
    };
    for (const Edge& edge : forest.edges(cycle)) {
      const Id left = variable(edge.left);
      const Id right = variable(edge.right);
      system.push_back(
          {variable(edge.head), std::min(left, right), std::max(left, right), factor(edge, cycle)});
      finite = finite && !system.back().factor.is_infinite();
    }
    const auto solution = finite ? sums.solve(system, cycle.size(), budget) : std::vector<Real>{};
    for (Id i = 0; i < cycle.size(); ++i) {
      value_of(cycle.begin + i) = solution.empty() ? Real::infinite() : solution[turns[i]];
    }
  });
}

std::vector<Precise> precise_sums(const OrderedForest& forest, const Weights& weights,
                                  Budget& budget) {
  weights.require_representable(forest.longest_run());
  PreciseSums sums;
  std::vector<Precise> values(forest.nodes());
  evaluate(
      sums, forest, weights, [&](Id node) -> Precise& { return values[node]; }, budget);
  return values;
}

bool has_logarithms(const Weights& weights) {
  return weights.semiring().laws().embedding == Embedding::negative_logarithms;
}

WeightAnswer answer_of(const Precise& value, const Weights& weights) {
  if (!has_logarithms(weights)) return value.answer(value.show());
  return value.answer(value.is_infinite() ? "-inf" : show_decimal(-logarithm(value.as_float())));
}

std::optional<WeightAnswer> precise_answer(const Precise& value, const Weights& weights) {
  if (value.relative_width() > kMostWidth) {
    return partial(
        answer_of(value, weights),
        {"a cycle weighs so nearly one that its sum may or may not be infinite", Cause::precision});
  }
  if (has_logarithms(weights) && value.exact() == nullptr) {
    const mpf_class low = value.as_float();
    const mpf_class width(value.upper_bound().value() - low, kPrecision);
    if (low == 1 || width > kMostWidth * abs(low - 1)) return std::nullopt;
  }
  return answer_of(value, weights);
}

class WideSum final : public RunningSum {
 public:
  explicit WideSum(const Weights& weights) : weights_(weights) {}

  void add(const OrderedForest& part, Budget& budget) override {
    // The exponent of a Wide could overflow on a longer run.
    const auto longest = static_cast<double>(budget.thresholds().wide_run);
    sums_.doubtful = sums_.doubtful || part.longest_run() > longest;
    if (sums_.doubtful) return;
    values_.resize(part.all_nodes());
    evaluate(
        sums_, part, weights_, [&](Id node) -> Wide& { return values_[part.original(node)]; },
        budget);
  }

  [[nodiscard]] std::optional<WeightAnswer> at(Id node) const override {
    return sums_.doubtful ? std::nullopt : wide_answer(values_[node], weights_);
  }

  [[nodiscard]] std::vector<Wide> accurate_values() && {
    if (sums_.doubtful || !std::ranges::all_of(values_, &Wide::is_accurate)) return {};
    return std::move(values_);
  }

 private:
  const Weights& weights_;
  WideSums sums_;
  std::vector<Wide> values_;
};

}  // namespace

std::vector<Wide> wide_sums(const OrderedForest& forest, const Weights& weights, Budget& budget) {
  WideSum sum(weights);
  sum.add(forest, budget);
  std::vector<Wide> values = std::move(sum).accurate_values();
  if (!values.empty() || forest.longest_run() > static_cast<double>(budget.thresholds().wide_run))
    return values;
  values.resize(forest.all_nodes());
  const std::vector<Precise> precise = precise_sums(forest, weights, budget);
  for (Id node = 0; node < forest.nodes(); ++node) {
    if (precise[node].relative_width() > 0x1p-70L) return {};
    values[forest.original(node)] =
        precise[node].is_infinite() ? Wide::infinite() : Wide::from_float(precise[node].as_float());
  }
  return values;
}

std::optional<WeightAnswer> wide_answer(const Wide& value, const Weights& weights) {
  if (value.is_zero()) return answer_with(weights.semiring().zero());
  if (!value.is_accurate() || (has_logarithms(weights) && value.near_one(4))) return std::nullopt;
  if (value.is_infinite()) return answer_of(Precise::infinite(), weights);
  const mpf_class nearest(value.as_float(), kPrecision);
  // No digit is shown beyond the first that the error may reach.
  const auto digits =
      static_cast<std::size_t>(std::ceil(-std::log10(std::max(value.error(), 2e-15))));
  WeightAnswer answer{
      show_decimal(has_logarithms(weights) ? mpf_class(-logarithm(nearest)) : nearest, digits)};
  const mpf_class error(nearest * 2 * Wide::kMostError, kPrecision);
  answer.value = std::make_shared<WeightValue>(
      WeightValue{Interval{mpf_class(nearest - error), mpf_class(nearest + error)}});
  return answer;
}

std::unique_ptr<RunningSum> running_real_sum(const Weights& weights) {
  return std::make_unique<WideSum>(weights);
}

std::vector<std::optional<WeightAnswer>> real_sums(const OrderedForest& forest,
                                                   std::span<const Id> nodes,
                                                   const Weights& weights, Budget& budget,
                                                   Precision precision) {
  std::vector<std::optional<WeightAnswer>> answers(nodes.size());
  // People prefer to read fractions, where those cost little.
  if (precision == Precision::quick && operations(forest) > budget.thresholds().exact_sum) {
    WideSum fast(weights);
    fast.add(forest, budget);
    for (std::size_t i = 0; i < nodes.size(); ++i) answers[i] = fast.at(forest.original(nodes[i]));
  }
  std::vector<Precise> values;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (answers[i]) continue;
    if (values.empty()) values = precise_sums(forest, weights, budget);
    answers[i] = precise_answer(values[nodes[i]], weights);
  }
  return answers;
}

}  // namespace stomata::optimized
