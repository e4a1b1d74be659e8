#include "stomata/optimized/forest/newton.hpp"
#include "stomata/optimized/forest/sum.hpp"
#include "stomata/reference/descriptions/error.hpp"

namespace stomata::optimized {
namespace {

/// Up to here a forest is summed in fractions, which people prefer to read.
constexpr std::size_t kSmallForest = 4000;
/// Rounding errors add up along a run: beyond this length Wide cannot promise 1e-9.
constexpr double kLongestWideRun = 1e7;
constexpr double kLongestRun = 1e14;

/// Sums in Wide, and notes when a loop's weight is so near 1 that its star magnifies errors.
struct WideSums {
  using Real = Wide;
  static constexpr std::size_t kStepsPerEdge = 1;
  bool doubtful = false;

  static const Wide& weight(const Weights& weights, Id label) { return weights.wide(label); }
  std::vector<Wide> solve(const std::vector<Monomial<Wide>>& system, Id size, Budget& budget) {
    const auto star = [&](const Wide& loop) {
      doubtful = doubtful || loop.near_one(7);
      return doubtful ? Wide::infinite() : loop.star();
    };
    return least_solution(system, size, star, budget);
  }
};

/// Sums in Precise, and notes when even that cannot tell a loop's weight from 1.
struct PreciseSums {
  using Real = Precise;
  using System = std::vector<Monomial<Precise>>;
  static constexpr std::size_t kStepsPerEdge = 32;
  /// A float this near 1 is 1 but for rounding, as e⁻¹ · e is.
  static constexpr unsigned kRoundingBits = kPrecision - 100;
  /// A float this near 1 may be 1 but for where Newton's method stopped.
  static constexpr unsigned kDoubtfulBits = 180;
  bool doubtful = false;

  static const Precise& weight(const Weights& weights, Id label) { return weights.precise(label); }

  std::vector<Precise> solve(const System& system, Id size, Budget& budget) {
    if (std::ranges::all_of(system, [](auto& m) { return m.second == kNone; })) {
      const auto star = [&](const Precise& loop) {
        if (loop.near_one(kRoundingBits)) return Precise::infinite();
        if (!loop.near_one(kDoubtfulBits)) return loop.star();
        doubtful = true;
        return Precise(Number{mpz_class(1) << (kDoubtfulBits - 1)});
      };
      return least_solution(system, size, star, budget);
    }
    System floats = system;
    for (Monomial<Precise>& m : floats) m.factor = Precise(m.factor.as_float());
    const auto star = [](const Precise& loop) {
      return loop.near_one(kRoundingBits) ? Precise::infinite() : loop.star();
    };
    std::vector<Precise> solution = least_solution(floats, size, star, budget);
    if (!solution.empty()) make_exact(system, solution);
    return solution;
  }

  /// Replaces the solution by fractions, if some nearby ones solve the system exactly. Whether a
  /// later loop diverges can depend on it.
  static void make_exact(const System& system, std::vector<Precise>& solution) {
    std::vector<Precise> fractions;
    for (const Precise& value : solution) {
      std::optional<Precise> fraction = value.nearby_fraction();
      if (!fraction) return;
      fractions.push_back(std::move(*fraction));
    }
    const auto of = [&](Id i) { return i == kNone ? Precise(1) : fractions[i]; };
    std::vector<Precise> image(solution.size());
    for (const Monomial<Precise>& m : system) {
      image[m.row] = image[m.row] + m.factor * of(m.first) * of(m.second);
    }
    for (Id i = 0; i < image.size(); ++i) {
      if (image[i].exact() == nullptr || *image[i].exact() != *fractions[i].exact()) return;
    }
    solution = std::move(fractions);
  }
};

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
    const auto variable = [&](Id node) { return cycle.has(node) ? node - cycle.begin : kNone; };
    for (const Edge& edge : forest.edges(cycle)) {
      const Id left = variable(edge.left);
      const Id right = variable(edge.right);
      system.push_back(
          {variable(edge.head), std::min(left, right), std::max(left, right), factor(edge, cycle)});
      finite = finite && !system.back().factor.is_infinite();
    }
    const auto solution = finite ? sums.solve(system, cycle.size(), budget) : std::vector<Real>{};
    for (Id i = 0; i < cycle.size(); ++i) {
      value_of(cycle.begin + i) = solution.empty() ? Real::infinite() : solution[i];
    }
  });
}

bool has_logarithms(const Weights& weights) {
  return weights.semiring().laws().embedding == Embedding::negative_logarithms;
}

std::string show(const Precise& value, const Weights& weights) {
  if (!has_logarithms(weights)) return value.show();
  return value.is_infinite() ? "-inf" : show_decimal(-logarithm(value.as_float()));
}

class WideSum final : public RunningSum {
 public:
  explicit WideSum(const Weights& weights) : weights_(weights) {}

  void add(const OrderedForest& part, Budget& budget) override {
    sums_.doubtful = sums_.doubtful || part.longest_run() > kLongestWideRun;
    if (sums_.doubtful) return;
    values_.resize(part.all_nodes());
    evaluate(
        sums_, part, weights_, [&](Id node) -> Wide& { return values_[part.original(node)]; },
        budget);
  }

  [[nodiscard]] std::optional<std::string> at(Id node) const override {
    if (sums_.doubtful || (has_logarithms(weights_) && values_[node].near_one(4)))
      return std::nullopt;
    const Wide& value = values_[node];
    return show(value.is_infinite() ? Precise::infinite() : Precise(value.as_float()), weights_);
  }

 private:
  const Weights& weights_;
  WideSums sums_;
  std::vector<Wide> values_;
};

}  // namespace

std::unique_ptr<RunningSum> running_real_sum(const Weights& weights) {
  return std::make_unique<WideSum>(weights);
}

std::optional<WeightAnswer> real_sum(const OrderedForest& forest, const Weights& weights,
                                     Budget& budget) {
  const Id goal = forest.original(forest.goal());
  if (forest.edges().size() > kSmallForest) {
    WideSum fast(weights);
    fast.add(forest, budget);
    if (const std::optional<std::string> shown = fast.at(goal)) return WeightAnswer{*shown};
  }
  if (forest.longest_run() > kLongestRun) throw GaveUp("a run has more than 1e14 steps");
  PreciseSums sums;
  std::vector<Precise> values(forest.nodes());
  evaluate(
      sums, forest, weights, [&](Id node) -> Precise& { return values[node]; }, budget);
  const Precise& value = values.back();
  if (has_logarithms(weights) && value.near_one(300)) return std::nullopt;
  if (sums.doubtful && !value.is_infinite()) {
    return WeightAnswer{show(value, weights), Status::partial,
                        "a cycle weighs so nearly one that its sum may or may not be infinite"};
  }
  return WeightAnswer{show(value, weights)};
}

}  // namespace stomata::optimized
