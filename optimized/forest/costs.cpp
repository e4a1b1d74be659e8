#include "stomata/optimized/forest/costs.hpp"

#include <mpfr.h>

#include <algorithm>

#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/mpfr_cache.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::optimized {
namespace {

bool is_proper(const FineCost& cost) { return cost.value != 0 && std::isfinite(cost.value); }

/// The number, or its negative logarithm.
FineCost fine_cost(const mpq_class& number, bool logarithm) {
  free_mpfr_cache_with_thread();
  mpfr_t x;
  mpfr_init2(x, 128);
  if (logarithm && abs(number - 1) < mpq_class(1, 2)) {
    mpfr_set_q(x, mpq_class(number - 1).get_mpq_t(), MPFR_RNDN);
    mpfr_log1p(x, x, MPFR_RNDN);
  } else {
    mpfr_set_q(x, number.get_mpq_t(), MPFR_RNDN);
    if (logarithm) mpfr_log(x, x, MPFR_RNDN);
  }
  if (logarithm) mpfr_neg(x, x, MPFR_RNDN);
  FineCost cost{mpfr_get_d(x, MPFR_RNDN)};
  mpfr_sub_d(x, x, cost.value, MPFR_RNDN);
  cost.rest = mpfr_get_d(x, MPFR_RNDN);
  mpfr_clear(x);
  return cost;
}

/// The exact costs, with 0 for the infinite ones, if each is its weight's literal but for the sign.
std::optional<std::vector<mpq_class>> as_literals(const std::vector<Weight>& weights,
                                                  const std::vector<FineCost>& costs) try {
  std::vector<mpq_class> exact(costs.size());
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (!is_proper(costs[i])) continue;
    const Number literal = read_number(weights[i].write());
    if (std::abs(to_double(literal)) != std::abs(costs[i].value)) return std::nullopt;
    exact[i] = abs(literal.value) * (costs[i].value < 0 ? -1 : 1);
  }
  return exact;
} catch (const InputError&) {
  return std::nullopt;
}

Resolution scale(const std::vector<mpq_class>& exact, std::vector<FineCost>& costs) {
  // A pair of doubles adds integers exactly up to 2¹⁰⁰: these leave room for a million steps.
  constexpr double kDearestWhole = 0x1p80;
  const auto [least, greatest] = std::minmax_element(exact.begin(), exact.end());
  const double dearest = std::max(-least->get_d(), greatest->get_d());
  mpz_class unit = 1;
  const auto fits = [&] { return unit < 1e300 && unit.get_d() * dearest < kDearestWhole; };
  for (const mpq_class& cost : exact) {
    if (fits()) unit = lcm(unit, cost.get_den());
  }
  const bool whole = fits();
  if (!whole) unit = 1;
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (is_proper(costs[i])) costs[i] = fine_cost(exact[i] * unit, false);
  }
  const bool cancel = *least < 0 && *greatest > 0;
  const double long_from = 1e9 * unit.get_d();
  return {.below = whole    ? 0x1p100
                   : cancel ? 0
                            : long_from,
          .cancelling = cancel ? dearest * unit.get_d() : 0,
          .whole_below = whole ? 0x1p53 : 0,
          .short_below = long_from};
}

}  // namespace

std::optional<Costs> costs_of(const std::vector<Weight>& weights) {
  Costs costs;
  std::vector<FineCost>& all = costs.of_weight;
  for (const Weight& weight : weights) {
    if (std::isnan(all.emplace_back(FineCost{weight.cost()}).value)) return std::nullopt;
  }
  const Embedding embedding = weights.front().semiring().laws().embedding;
  if (embedding == Embedding::none || embedding == Embedding::negative_logarithms) {
    if (const auto exact = as_literals(weights, all)) costs.resolution = scale(*exact, all);
    return costs;
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (is_proper(all[i])) all[i] = fine_cost(read_number(weights[i].write()).value, true);
  }
  // The logarithms of two smaller integers differ by far more than rounding.
  if (embedding == Embedding::naturals) costs.resolution.below = std::log(1e24);
  return costs;
}

}  // namespace stomata::optimized
