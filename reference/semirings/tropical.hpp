#pragma once

#include <algorithm>

#include "stomata/reference/semirings/numeric.hpp"

namespace stomata::semirings {

/// (ℝ≥0 ∪ {∞}, min, +, ∞, 0). It is positively ordered by ≥, not by ≤ as Ex. 39 has it.
struct Tropical : Numeric {
  static constexpr std::string_view name = "tropical";
  static constexpr Laws laws{.commutative = true, .idempotent = true, .selective = true};
  static constexpr std::array samples{"1", "2", "3", "1/2", "7", "0", "inf"};

  static Number zero() { return Number::infinite(); }
  static Number one() { return {0}; }
  static Number plus(const Number& a, const Number& b) { return std::min(a, b); }
  static Number times(const Number& a, const Number& b) {
    return a.infinity != 0 || b.infinity != 0 ? zero() : Number{a.value + b.value};
  }
  static std::optional<Number> star(const Number& /*a*/) { return one(); }
  static bool leq(const Number& a, const Number& b) { return a >= b; }
  static std::weak_ordering compare_shown(std::string_view a, std::string_view b) {
    return 0 <=> compare_shown_numbers(a, b);
  }
  static Number read(std::string_view text) { return read_nonnegative(text, name); }
  static double cost(const Number& a) { return to_double(a); }
};

}  // namespace stomata::semirings
