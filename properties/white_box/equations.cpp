// Equations and products are built around a known value, from the shape of a grammar.

#include <fmt/core.h>

#include "stomata/optimized/engine.hpp"
#include "stomata/optimized/forest/products.hpp"
#include "stomata/optimized/sums/iteration.hpp"
#include "stomata/optimized/sums/precise_solution.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/properties/white_box/white_box.hpp"

namespace stomata::properties {
namespace {

using optimized::Id;
using optimized::kNone;
using optimized::Precise;

/// y = quadratic · y² + linear · y + constant.
struct Scalar {
  mpq_class quadratic;
  mpq_class linear;
  mpq_class constant;

  /// Nothing if it is ∞.
  [[nodiscard]] std::optional<mpf_class> least_root() const {
    const mpq_class rest = 1 - linear;
    const mpq_class discriminant = rest * rest - 4 * quadratic * constant;
    if (rest <= 0 || discriminant < 0) return std::nullopt;
    constexpr mp_bitcnt_t kBits = 8 * kPrecision;
    const mpf_class root(sqrt(mpf_class(discriminant, kBits)), kBits);
    return mpf_class(mpf_class(2 * constant, kBits) / (mpf_class(rest, kBits) + root), kBits);
  }
};

/// A strongly connected system whose solution is that root times each scale.
std::vector<optimized::Monomial<Precise>> spread(const Scalar& scalar,
                                                 const std::vector<mpq_class>& scales,
                                                 InstanceRandom& any) {
  std::vector<optimized::Monomial<Precise>> system;
  const Id size = optimized::count(scales);
  for (Id row = 0; row < size; ++row) {
    const auto add = [&](Id first, Id second, mpq_class factor) {
      for (const Id variable : {first, second}) factor /= variable == kNone ? 1 : scales[variable];
      if (factor == 0) return;
      system.push_back({row, std::min(first, second), std::max(first, second),
                        Precise(Number{factor * scales[row]})});
    };
    add((row + 1) % size, kNone, scalar.linear / 3);
    add(any.below(size), kNone, 2 * scalar.linear / 3);
    add((row + 1) % size, any.below(size), scalar.quadratic);
    add(kNone, kNone, scalar.constant);
  }
  return system;
}

std::optional<std::string> solution_fault(const Scalar& scalar,
                                          const std::vector<mpq_class>& scales, bool fractions,
                                          InstanceRandom& any) {
  Budget budget(kQuickOptimizedLimits);
  const auto found =
      precise_solution(spread(scalar, scales, any), optimized::count(scales), budget);
  const std::optional<mpf_class> root = scalar.least_root();
  if (found.empty() == root.has_value()) return "it is wrongly said to be finite, or infinite";
  for (std::size_t i = 0; root && i < found.size(); ++i) {
    const mpf_class truth(*root * mpf_class(scales[i], 8 * kPrecision), 8 * kPrecision);
    const mpf_class blur(truth >> (4 * kPrecision), 8 * kPrecision);
    const std::optional<mpf_class> high = found[i].upper_bound();
    if (found[i].as_float() > truth + blur || (high && *high < truth - blur))
      return "the bounds miss the solution";
    if (abs(1 - scalar.linear) > 1e-100 && (!high || *high - found[i].as_float() > truth * 1e-100))
      return "the bounds are far apart";
    if (fractions && found[i].exact() == nullptr) return "short fractions are not found";
  }
  return std::nullopt;
}

Verdict failed_for(const Scalar& scalar, const std::vector<mpq_class>& scales,
                   const std::string& fault) {
  return Verdict::failed(fmt::format("for y = {} y² + {} y + {} in {} variables, {}",
                                     scalar.quadratic.get_d(), scalar.linear.get_d(),
                                     scalar.constant.get_d(), scales.size(), fault));
}

/// Its only derivation has 2^levels rules of that weight.
Grammar doubling(Id levels, const std::string& semiring, const std::string& weight) {
  Grammar grammar{.start = {levels}, .rules = {{0, {{}}, {}, weight}}, .semiring = semiring};
  for (Id i = 0; i <= levels; ++i) {
    grammar.nonterminals.push_back(fmt::format("N{}", i));
    if (i > 0) grammar.rules.push_back({i, {{{0, 0}, {1, 0}}}, {i - 1, i - 1}});
  }
  return grammar;
}

}  // namespace

Verdict planted_solutions_are_found(const Instance& instance) {
  InstanceRandom any(instance);
  const mpq_class tiny = mpq_class(1) >> 1100;
  const mpq_class close = mpq_class(1) >> 360;
  const std::array<std::pair<Scalar, bool>, 12> scalars{{
      {{0, {1, 2}, 1}, true},
      {{0, 1, 1}, true},
      {{0, 1 + tiny, 1}, false},
      {{0, 1 - tiny, 1}, false},
      {{{1, 2}, 0, {1, 2}}, true},
      {{{1, 4}, {1, 2}, {1, 4}}, true},
      {{{3, 4}, 0, {1, 4}}, true},
      {{{1, 4}, 0, {3, 4}}, true},
      {{{1, 3}, {1, 7}, {1, 5}}, false},
      {{{1, 2}, 0, mpq_class(1, 2) - (mpq_class(1) >> 60)}, false},
      {{{1, 2}, {1, 10}, {1, 2}}, false},
      // Its roots are 1 − close and 1, so the short fraction that is near is not the least.
      {{1 / (2 - close), 0, (1 - close) / (2 - close)}, false},
  }};
  const auto& [scalar, fractions] = scalars.at(any.below(scalars.size()));
  // Elimination makes such scales too long for fractions. A double root needs short ones.
  const bool long_scales = (scalar.quadratic == 0 || !fractions) && any.below(2) == 0;
  std::vector<mpq_class> scales(1 + any.below(5));
  for (mpq_class& scale : scales) {
    scale = mpq_class(1 + any.below(9)) / (1 + any.below(9));
    if (long_scales) scale += mpq_class(1) / ((mpz_class(1) << 300) + any.below(1000));
  }
  const auto fault = solution_fault(scalar, scales, fractions && !long_scales, any);
  return fault ? failed_for(scalar, scales, *fault) : Verdict::held(true);
}

Verdict planted_solutions_are_iterated(const Instance& instance) {
  InstanceRandom any(instance);
  const std::array<std::pair<Scalar, bool>, 8> scalars{{
      {{0, {1, 2}, 1}, true},
      {{0, {9, 10}, {1, 1000}}, true},
      {{{1, 3}, {1, 7}, {1, 5}}, true},
      {{{3, 4}, 0, {1, 4}}, true},
      {{0, {3, 2}, 1}, true},
      {{1, {1, 10}, 1}, true},
      {{0, 1, 1}, false},
      {{{1, 2}, 0, {1, 2}}, false},
  }};
  const auto& [scalar, settles] = scalars.at(any.below(scalars.size()));
  std::vector<mpq_class> scales(1 + any.below(8));
  for (mpq_class& scale : scales) scale = mpq_class(1 + any.below(9)) >> (30 * any.below(3));
  std::vector<optimized::Monomial<optimized::Wide>> system;
  for (const auto& [row, first, second, factor] : spread(scalar, scales, any))
    system.push_back({row, first, second, optimized::Wide::from_float(factor.as_float())});
  Budget budget(kQuickOptimizedLimits);
  const auto found = iterated_solution(system, optimized::count(scales), budget);
  const std::optional<mpf_class> root = scalar.least_root();
  if (!found) return settles ? failed_for(scalar, scales, "iteration gives way") : Verdict{};
  if (found->size() != (root ? scales.size() : 0))
    return failed_for(scalar, scales, "iteration wrongly says that it is finite, or infinite");
  for (std::size_t i = 0; root && i < scales.size(); ++i) {
    const optimized::Wide& value = (*found)[i];
    const mpf_class ratio(value.as_float() / (*root * mpf_class(scales[i], kPrecision)),
                          kPrecision);
    if (abs(ratio - 1) > value.error() || (settles && value.error() > 1e-14))
      return failed_for(scalar, scales, "the error of iteration is misjudged, or large");
  }
  return Verdict::held(true);
}

Verdict products_cancel(const Instance& instance) {
  const optimized::Weights weights = rule_weights(std::get<Grammar>(instance.model));
  InstanceRandom any(instance);
  Budget budget(instance.tuned(kQuickOptimizedLimits));
  optimized::Products products(weights, 0, budget);
  std::map<Id, std::map<Id, std::int64_t>> plain{{optimized::Products::kOne, {}}};
  const auto some = [&] { return std::next(plain.begin(), any.below(plain.size()))->first; };
  for (int round = 0; round < 60; ++round) {
    const Id a = some();
    const Id b = some();
    const Id form = any.below(weights.forms());
    std::map<Id, std::int64_t> product = plain[a];
    std::map<Id, std::int64_t> quotient = plain[a];
    for (const auto& [factor, times] : plain[b]) {
      product[factor] += times;
      if ((quotient[factor] -= times) == 0) quotient.erase(factor);
    }
    if (form != optimized::Weights::kFormOfOne) ++product[form];
    products.forget(products.times(b, a, any.below(weights.forms())));
    const Id made = products.times(a, b, form);
    if (made > plain.size()) return Verdict::failed("a forgotten product is kept");
    plain[made] = product;
    optimized::Powers found = products.quotient(a, b);
    std::ranges::sort(found);
    if (found != optimized::Powers(quotient.begin(), quotient.end()))
      return Verdict::failed("a quotient of two products has the wrong powers");
  }
  return Verdict::held(weights.forms() > 1);
}

Verdict exponents_hold(const Instance& instance) {
  InstanceRandom any(instance);
  const Id levels = std::array<Id, 8>{3, 20, 30, 44, 52, 58, 63, 70}.at(any.below(8));
  const Id digits = std::array<Id, 3>{1, 300, 30'000}.at(any.below(3));
  const Grammar grammar =
      doubling(levels, any.below(2) == 0 ? "viterbi" : "probability", fmt::format("1e-{}", digits));
  const WeightAnswer answer =
      optimized::Engine(grammar, {.limits = instance.tuned(kQuickOptimizedLimits)}).weight({});
  const long double exponent =
      -std::ldexp(static_cast<long double>(digits), static_cast<int>(levels));
  const std::string question = fmt::format("1e-{} to the power 2^{}", digits, levels);
  if (answer.status == Status::partial) {
    return levels > 30 ? Verdict::held(true) : Verdict::failed(question + " is partial");
  }
  const std::size_t mark = answer.weight.find('e');
  if (mark == std::string::npos) return Verdict::held(levels < 20);
  if (std::abs(std::stold(answer.weight.substr(mark + 1)) - exponent) <= 1 && exponent > -1e18L)
    return Verdict::held(true);
  return Verdict::failed(question + " is said to be " + answer.weight);
}

}  // namespace stomata::properties
