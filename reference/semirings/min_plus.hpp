#pragma once

#include <algorithm>

#include "stomata/reference/semirings/numeric.hpp"

namespace stomata::semirings {

/// (ℝ ∪ {−∞, ∞}, min, +, ∞, 0): `tropical` with negative costs, as OpenFst has it.
struct MinPlus : Numeric {
  static constexpr std::string_view name = "min-plus";
  static constexpr Laws laws{.commutative = true, .idempotent = true, .selective = true};
  static constexpr std::array samples{"1", "2", "1/2", "-1", "-3", "0", "inf", "-inf"};

  static Number zero() { return Number::infinite(); }
  static Number one() { return {0}; }
  static Number plus(const Number& a, const Number& b) { return std::min(a, b); }
  static Number times(const Number& a, const Number& b) {
    if (a.infinity > 0 || b.infinity > 0) return zero();
    return a.infinity < 0 || b.infinity < 0 ? Number::infinite(-1) : Number{a.value + b.value};
  }
  static std::optional<Number> star(const Number& a) {
    return a >= one() ? one() : Number::infinite(-1);
  }
  static bool leq(const Number& a, const Number& b) { return a >= b; }
  static std::weak_ordering compare_shown(std::string_view a, std::string_view b) {
    return 0 <=> compare_shown_numbers(a, b);
  }
  static Number read(std::string_view text) { return read_number(text); }
  static double cost(const Number& a) { return to_double(a); }
};

}  // namespace stomata::semirings
