#include <fmt/core.h>

#include "stomata/properties/insides/insides.hpp"
#include "stomata/properties/insides/support.hpp"

namespace stomata::properties {
namespace {

using optimized::Precise;
using optimized::Wide;

/// One positive number, as a fraction and in each kind of float.
struct Threefold {
  mpq_class exact;
  Wide wide;
  Precise precise;

  Threefold operator+(const Threefold& other) const {
    return {exact + other.exact, wide + other.wide, precise + other.precise};
  }
  Threefold operator*(const Threefold& other) const {
    return {exact * other.exact, wide * other.wide, precise * other.precise};
  }
  [[nodiscard]] Threefold star() const { return {1 / (1 - exact), wide.star(), precise.star()}; }
};

/// An interval around the weight that is far wider than rounding, so that its growth can be seen.
Threefold blurred(const optimized::Weights& weights, optimized::Id label, int bits) {
  const mpq_class exact = weights.literal(label).value;
  // The number lies at the upper end, where a slack that is too small loses it.
  const mpq_class low = exact / (1 + (mpq_class(1) >> bits));
  return {exact, weights.wide(label), Precise(mpf_class(low, kPrecision), std::ldexp(1.0L, -bits))};
}

/// `steps` operations have made it, none of them ill-conditioned.
std::optional<std::string> interval_fault(const Threefold& x, std::size_t steps) {
  const mpf_class truth(x.exact, 2 * kPrecision);
  const auto share = [&](const mpf_class& near) {
    return mpf_class(abs(near - truth) / truth, kPrecision).get_d();
  };
  if (share(x.wide.as_float()) > x.wide.error() * 1.001)
    return "a long double is further off than its bound";
  if (x.wide.error() > 1e-17 * static_cast<double>(steps))
    return "a long double's bound is far too wide";
  const std::optional<mpf_class> high = x.precise.upper_bound();
  if (!high || x.precise.as_float() > truth || *high < truth)
    return "an interval misses its number";
  if (share(*high) > 0.1 * share(x.precise.as_float()) + 1e-290)
    return "an interval is far too wide";
  return std::nullopt;
}

std::optional<std::string> fraction_fault(const mpq_class& exact) {
  const mpq_class long_tail = mpq_class(1) >> (5 * kPrecision);
  const Precise near(Number{exact + long_tail});
  if (exact.get_num() > 1'000'000 || exact.get_den() > 1'000'000) return std::nullopt;
  const std::optional<Precise> fraction = near.nearby_fraction();
  if (!fraction || fraction->exact()->value != exact) return "a short fraction is not recognised";
  if (std::is_neq(compare_shown_numbers(near.show(), write_number({exact}))))
    return "it is shown as " + near.show();
  if (Precise(Number{1 - (mpq_class(1) >> 100) + long_tail}).show() != "1.0")
    return "nearly 1 is shown as 1";
  if (exact > 1000) return std::nullopt;
  const Precise power = Precise::power_of_e(exact);
  const Precise one = power * power * Precise::power_of_e(-2 * exact);
  if (one.exact() == nullptr || one.exact()->value != 1) return "powers of e do not cancel";
  return std::nullopt;
}

}  // namespace

Verdict intervals_hold(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  const optimized::Weights weights = rule_weights(grammar);
  std::optional<Threefold> total;
  std::size_t steps = 1;
  for (optimized::Id i = 0; i < grammar.rules.size(); ++i) {
    if (weights.is_zero(i) || weights.literal(i).infinity != 0) continue;
    const Threefold next = blurred(weights, i, 20 + 3 * static_cast<int>((i + instance.n) % 4));
    // A rule's children say what is done with its weight.
    const std::size_t rank = grammar.rules[i].children.size();
    total = !total      ? next
            : rank == 0 ? *total + next
            : rank == 1 ? *total * next
                        : next * next + *total;
    if (rank > 1 && total->exact < mpq_class(3, 4)) total = total->star();
    std::optional<std::string> fault = interval_fault(*total, steps *= 4);
    if (!fault) fault = fraction_fault(next.exact);
    if (fault) return Verdict::failed(fmt::format("with the weight of rule {}, {}", i + 1, *fault));
  }
  return Verdict::held(total.has_value());
}

}  // namespace stomata::properties
