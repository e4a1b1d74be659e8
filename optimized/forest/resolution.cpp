#include "stomata/optimized/forest/resolution.hpp"

#include <algorithm>
#include <optional>

#include "stomata/reference/descriptions/error.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::optimized {
namespace {

constexpr double kLargestWholeDouble = 0x1p53;
/// From this denominator on, fractions are shown as decimals.
constexpr long kLongDenominator = 1'000'000'000'000'000;

/// The exact costs, with 0 for the infinite ones, if each is its weight's literal but for the sign.
std::optional<std::vector<mpq_class>> exact_costs(const std::vector<Weight>& weights,
                                                  const std::vector<double>& costs) try {
  std::vector<mpq_class> exact(costs.size());
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (costs[i] == 0 || std::isinf(costs[i])) continue;
    const Number literal = read_number(weights[i].write());
    if (std::abs(to_double(literal)) != std::abs(costs[i])) return std::nullopt;
    exact[i] = abs(literal.value) * (costs[i] < 0 ? -1 : 1);
  }
  return exact;
} catch (const InputError&) {
  return std::nullopt;
}

double dearest_of(const std::vector<double>& costs) {
  double dearest = 0;
  for (const double cost : costs) {
    if (std::isfinite(cost)) dearest = std::max(dearest, std::abs(cost));
  }
  return dearest;
}

}  // namespace

Resolution resolve(const std::vector<Weight>& weights, std::vector<double>& costs) {
  const Embedding embedding = weights.front().semiring().laws().embedding;
  const double dearest = dearest_of(costs);
  // The logarithms of two smaller integers differ by far more than rounding.
  if (embedding == Embedding::naturals) return {std::log(1e12), dearest};
  const bool may_add = embedding == Embedding::none || embedding == Embedding::negative_logarithms;
  const auto exact = may_add ? exact_costs(weights, costs) : std::nullopt;
  if (!exact) return {};

  mpz_class denominator = 1;
  for (const mpq_class& cost : *exact) {
    if (denominator < kLongDenominator) denominator = lcm(denominator, cost.get_den());
  }
  if (denominator >= kLongDenominator) {
    // Unless costs cancel, rounding is small beside their sum. But that may be a long integer.
    const bool cancel = std::ranges::any_of(*exact, [](const auto& cost) { return cost < 0; }) &&
                        std::ranges::any_of(*exact, [](const auto& cost) { return cost > 0; });
    return {cancel ? 0 : 1e9, dearest};
  }
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (std::isfinite(costs[i])) costs[i] = mpq_class((*exact)[i] * denominator).get_d();
  }
  return {kLargestWholeDouble, dearest_of(costs), true};
}

}  // namespace stomata::optimized
