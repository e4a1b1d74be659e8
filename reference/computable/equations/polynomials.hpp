#pragma once

#include <optional>
#include <vector>

#include "stomata/reference/semirings/number.hpp"

/// Bounds on the least solution μ of x = f(x), in exact fractions. The polynomials have positive
/// coefficients, μ is positive, and each variable depends on each other one.
namespace stomata::reference {

struct Monomial {
  mpq_class coefficient;
  std::vector<std::size_t> variables{};
};
using Polynomials = std::vector<std::vector<Monomial>>;
using Fractions = std::vector<mpq_class>;

/// The precision to which fractions are rounded where they would grow without end.
inline constexpr mp_bitcnt_t kBoundBits = 256;

/// Some x ≤ μ, which is μ if f is linear. Nothing only if μ is infinite.
[[nodiscard]] std::optional<Fractions> bound_from_below(const Polynomials& f);

/// Some y with f(y) ≤ y, so that μ ≤ y. Nothing if none is found.
[[nodiscard]] std::optional<Fractions> bound_from_above(const Polynomials& f);

}  // namespace stomata::reference
