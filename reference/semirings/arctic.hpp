#pragma once

#include <algorithm>

#include "stomata/reference/semirings/numeric.hpp"

namespace stomata::semirings {

/// (ℝ ∪ {−∞, ∞}, max, +, −∞, 0): longest runs. ∞ makes it complete.
struct Arctic : Numeric {
  static constexpr std::string_view name = "arctic";
  static constexpr Laws laws{.commutative = true, .idempotent = true, .selective = true};
  static constexpr std::array samples{"-1", "-2", "-1/2", "1", "3", "0", "-inf", "inf"};

  static Number zero() { return Number::infinite(-1); }
  static Number one() { return {0}; }
  static Number plus(const Number& a, const Number& b) { return std::max(a, b); }
  static Number times(const Number& a, const Number& b) {
    if (a.infinity < 0 || b.infinity < 0) return zero();
    return a.infinity > 0 || b.infinity > 0 ? Number::infinite() : Number{a.value + b.value};
  }
  static std::optional<Number> star(const Number& a) {
    return a <= one() ? one() : Number::infinite();
  }
  static Number read(std::string_view text) { return read_number(text); }
  static double cost(const Number& a) { return -to_double(a); }
};

}  // namespace stomata::semirings
