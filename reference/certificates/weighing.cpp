#include "stomata/reference/certificates/weighing.hpp"

#include <fmt/core.h>
#include <cmath>
#include "stomata/reference/computable/equations/solution.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/limits/rounding.hpp"
#include "stomata/reference/semirings/enclosure.hpp"

namespace stomata::certificates {
namespace {

/// The items that the goal uses. Without a cycle, each comes after its children.
struct UsefulItems {
  explicit UsefulItems(const Hypergraph& graph) {
    enum Mark { unseen, open, done };
    std::vector marks(graph.steps.size(), unseen);
    for (std::vector<Index> stack{graph.goal}; !stack.empty();) {
      const Index item = stack.back();
      const Mark mark = marks[item];
      marks[item] = mark == unseen ? open : done;
      if (mark == open) order.push_back(item);
      if (mark != unseen) {
        stack.pop_back();
        continue;
      }
      for (const Step& step : graph.steps[item]) {
        for (const Index child : {step.left, step.right}) {
          if (child != kNoIndex && marks[child] == unseen) stack.push_back(child);
          cyclic = cyclic || (child != kNoIndex && marks[child] == open);
        }
      }
    }
  }

  std::vector<Index> order;
  bool cyclic = false;
};

/// For a graph without cycles.
template <class Value, class WeightOf>
Value sum_in_order(const Hypergraph& graph, const UsefulItems& useful, const Value& zero,
                   const Value& one, const WeightOf& weight_of) {
  std::map<Index, Value> values{{kNoIndex, one}};
  for (const Index item : useful.order) {
    Value sum = zero;
    for (const auto& [label, left, right] : graph.steps[item]) {
      charge(32);
      const Value children = values.at(left) * values.at(right);
      sum = sum + (label == kNoIndex ? children : children * weight_of(label));
    }
    values.emplace(item, sum);
  }
  return values.at(graph.goal);
}

/// Newton's steps give a bound from below, and a point u with f(u) ≤ u one from above.
WeightValue sum_with_cycles(const Hypergraph& graph, const UsefulItems& useful,
                            const AnySemiring& semiring, const std::vector<Weight>& weights) {
  std::map<Index, std::size_t> numbers;
  for (const Index item : useful.order) numbers.emplace(item, numbers.size());
  reference::Equations equations{{.goals = {numbers.at(graph.goal)}}, &semiring, weights};
  auto& deductions = equations.forest.deductions;
  deductions.resize(numbers.size());
  for (const Index item : useful.order) {
    for (const auto& [label, left, right] : graph.steps[item]) {
      reference::Deduction step{reference::Deduction::kNoRule, {}};
      for (const Index child : {left, right}) {
        if (child != kNoIndex) step.children.push_back(numbers.at(child));
      }
      // The equations multiply by the rule first, and a step last. So the rule becomes a child.
      if (label != kNoIndex && !semiring.laws().commutative) {
        step.children.push_back(deductions.size());
        deductions.push_back({{label, {}}});
      } else {
        step.rule = label;
      }
      deductions[numbers.at(item)].push_back(std::move(step));
    }
  }
  const std::optional<WeightAnswer> sum = reference::least_solution(equations);
  if (!sum) throw GaveUp("the sum is too near to diverging", Cause::precision);
  return *sum->value;
}

/// Kleene's iteration in long doubles, for cycles that are too large for Newton's steps. Rounded
/// down, it stays below the solution. Rounded up, it ends in a point u with f(u) ≤ u.
std::optional<Interval> sum_by_iteration(const Hypergraph& graph, const UsefulItems& useful,
                                         const std::vector<Weight>& weights) {
  constexpr int kMostRounds = 20'000;
  std::array<std::vector<long double>, 2> factors;
  for (const Weight& weight : weights) {
    const RealValue real = weight.real();
    const auto* exact = std::get_if<Number>(&real);
    const mpf_class value =
        exact != nullptr ? mpf_class(exact->value, kPrecision) : std::get<Interval>(real).low;
    if ((exact != nullptr && exact->infinity != 0) ||
        (value != 0 && (value < 1e-200 || value > 1e200)))
      return std::nullopt;
    const long double nearest =
        static_cast<long double>(value.get_d()) + mpf_class(value - value.get_d()).get_d();
    factors[0].push_back(nearest * (1 - 1e-18L));
    factors[1].push_back(nearest * (1 + 1e-18L));
  }
  std::vector<long double> x(graph.steps.size());
  const auto of = [](const std::vector<long double>& values, Index i) {
    return i == kNoIndex ? 1 : values[i];
  };
  std::array<mpf_class, 2> bounds;
  for (const int side : {0, 1}) {
    const Rounding rounding(side == 0 ? FE_DOWNWARD : FE_UPWARD);
    for (int round = 0, moved = 1; moved > 0; ++round) {
      moved = 0;
      for (const Index item : useful.order) {
        charge(graph.steps[item].size() / 4);
        long double image = 0;
        for (const auto& [label, left, right] : graph.steps[item])
          image += of(factors.at(side), label) * of(x, left) * of(x, right);
        if (round == kMostRounds || !(image < 1e300)) return std::nullopt;
        if (image <= x[item] * (side == 0 ? 1 + 1e-16L : 1)) continue;
        x[item] = image * (side == 0 ? 1 : 1 + 1e-15L);
        moved = 1;
      }
    }
    bounds.at(side).set_prec(kPrecision);
    bounds.at(side) = static_cast<double>(x[graph.goal]);
  }
  return Interval{bounds[0], bounds[1]};
}

/// The n best products of two lists that are best first.
std::vector<Weight> best_products(const std::vector<Weight>& a, const std::vector<Weight>& b,
                                  std::size_t n) {
  std::vector<Weight> products;
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size() && (i + 1) * (j + 1) <= n; ++j) {
      charge(32);
      products.push_back(a[i] * b[j]);
    }
  }
  return products;
}

/// Bounds on the number that a literal of that value would be. Nothing if that is infinite.
std::optional<Interval> literal_bounds(const AnySemiring& semiring, const WeightValue& value) {
  const auto* weight = std::get_if<Weight>(&value.known);
  if (weight != nullptr) {
    const Number number = weight->number();
    return number.infinity == 0 ? std::optional(Enclosure(number.value).ends()) : std::nullopt;
  }
  const auto& real = std::get<Interval>(value.known);
  if (semiring.laws().embedding != Embedding::negative_logarithms) return real;
  if (real.low == 0) throw GaveUp("the sum is too small for a double", Cause::precision);
  return Interval{-logarithm(real.high), -logarithm(real.low)};
}

/// Nothing unless the text is a finite number. Its exponent may exceed that of any literal.
std::optional<mpf_class> stated_number(const std::string& text) try {
  constexpr std::size_t kLongestExponent = 19;
  const std::size_t e = text.find('e');
  if (e != std::string::npos && text.size() - e <= kLongestExponent &&
      text.find_first_not_of("0123456789.e-") == std::string::npos)
    return mpf_class(text, kPrecision, 10);
  const Number number = read_number(text);
  return number.infinity == 0 ? std::optional(mpf_class(number.value, kPrecision)) : std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
} catch (const std::invalid_argument&) {
  return std::nullopt;
}

bool is_literal_of(const std::string& text, const Weight& weight) try {
  return !text.empty() && weight.semiring().read(text) == weight;
} catch (const InputError&) {
  return false;
}

}  // namespace

std::vector<Weight> best_weights(const Hypergraph& graph, const AnySemiring& semiring,
                                 const std::vector<Weight>& weights, std::size_t n) {
  if (graph.goal == kNoIndex) return {};
  constexpr std::size_t kSpareRounds = 12;
  const UsefulItems useful(graph);
  const bool improves =
      std::ranges::any_of(weights, [&](const Weight& one) { return one > semiring.one(); });
  // Each list holds weights of true derivations. Once no step changes one, they are the best.
  std::map<Index, std::vector<Weight>> lists{{kNoIndex, {semiring.one()}}};
  for (std::size_t round = 0, changes = 1; changes > 0 && (round == 0 || useful.cyclic); ++round) {
    if (improves && round > n + kSpareRounds) throw GaveUp("a cycle seems to improve the weight");
    changes = 0;
    for (const Index item : useful.order) {
      std::vector<Weight> best;
      for (const auto& [label, left, right] : graph.steps[item]) {
        for (const Weight& children : best_products(lists[left], lists[right], n))
          best.push_back(label == kNoIndex ? children : children * weights[label]);
      }
      std::ranges::sort(best, std::greater{});
      if (best.size() > n) best.erase(best.begin() + static_cast<std::ptrdiff_t>(n), best.end());
      changes += best != lists[item] ? 1 : 0;
      lists[item] = std::move(best);
    }
  }
  return lists[graph.goal];
}

WeightValue total_weight(const Hypergraph& graph, const AnySemiring& semiring,
                         const std::vector<Weight>& weights, Precision precision) {
  if (graph.goal == kNoIndex) return {semiring.zero()};
  const Laws laws = semiring.laws();
  if (laws.selective &&
      std::ranges::none_of(weights, [&](const Weight& one) { return one > semiring.one(); }))
    return {best_weights(graph, semiring, weights, 1).front()};
  const UsefulItems useful(graph);
  if (useful.cyclic && precision == Precision::quick && laws.adds_reals()) {
    if (const auto sum = sum_by_iteration(graph, useful, weights))
      return sum->high == 0 ? WeightValue{semiring.zero()} : WeightValue{*sum};
  }
  if (useful.cyclic) return sum_with_cycles(graph, useful, semiring, weights);
  if (precision == Precision::full || !laws.adds_reals())
    return {sum_in_order(graph, useful, semiring.zero(), semiring.one(),
                         [&](Index label) { return weights[label]; })};
  std::map<Index, Enclosure> reals;
  const auto real_of_label = [&](Index label) {
    if (!reals.contains(label)) {
      const RealValue real = weights[label].real();
      const auto* exact = std::get_if<Number>(&real);
      if (exact != nullptr && exact->infinity != 0)
        throw GaveUp("a weight is infinite", Cause::precision);
      reals.emplace(label, exact != nullptr ? Enclosure(exact->value)
                                            : Enclosure(std::get<Interval>(real).low,
                                                        std::get<Interval>(real).high));
    }
    return reals.at(label);
  };
  return {sum_in_order(graph, useful, Enclosure(), Enclosure(mpq_class(1)), real_of_label).ends()};
}

Accuracy require_stated(const AnySemiring& semiring, const std::string& text,
                        const WeightValue& value) {
  const auto* weight = std::get_if<Weight>(&value.known);
  if (weight != nullptr && is_literal_of(text, *weight)) return Accuracy::exact;
  const Embedding embedding = semiring.laws().embedding;
  const bool is_decimal = text.find_first_of(".e") != std::string::npos;
  // A count is never rounded, and a fraction is never a rounded number. A real may look whole.
  const bool may_be_rounded = embedding == Embedding::none
                                  ? is_decimal && !std::isnan(semiring.one().cost()) &&
                                        kind_of(semiring) != SemiringKind::boolean
                                  : embedding != Embedding::naturals &&
                                        (weight == nullptr || text.find('/') == std::string::npos);
  const auto bounds = may_be_rounded ? literal_bounds(semiring, value) : std::nullopt;
  const auto stated = bounds ? stated_number(text) : std::nullopt;
  if (stated) {
    // The margin is for the rounding of these very numbers.
    const mpf_class slack(abs(*stated) * (0.999 * kTolerance), kPrecision);
    if (*stated - slack <= bounds->low && bounds->high <= *stated + slack)
      return Accuracy::to_tolerance;
    if (*stated - slack <= bounds->high && bounds->low <= *stated + slack)
      throw GaveUp("the bounds on the weight are too far apart", Cause::precision);
  }
  throw Rejected(
      fmt::format("the weight is {}, and not {}",
                  weight != nullptr ? weight->show() : show_decimal(bounds.value().low, 12),
                  text.substr(0, 100)),
      true);
}

Accuracy require_total(const Hypergraph& graph, const AnySemiring& semiring,
                       const std::vector<Weight>& weights, const std::string& text) {
  const auto by = [&](Precision precision) {
    return require_stated(semiring, text, total_weight(graph, semiring, weights, precision));
  };
  // Exact sums may be long. They are needed only for a fraction, or where intervals cannot tell.
  constexpr std::size_t kManyItems = 500;
  try {
    if (text.find_first_of(".e") != std::string::npos ||
        (graph.steps.size() > kManyItems && text.find('/') == std::string::npos))
      return by(Precision::quick);
  } catch (const GaveUp& limit) {
    if (limit.cause() != Cause::precision) throw;
  }
  return by(Precision::full);
}

}  // namespace stomata::certificates
