#pragma once

#include "stomata/reference/semirings/numeric.hpp"

namespace stomata::semirings {

/// (ℝ≥0 ∪ {∞}, +, ×, 0, 1), on its rational elements.
struct Probability : Numeric {
  static constexpr std::string_view name = "probability";
  static constexpr Laws laws{.commutative = true, .embedding = Embedding::reals};
  static constexpr std::array samples{"1/2", "1/3", "1/4", "3/4", "1/10", "1", "2", "0", "inf"};

  static Number zero() { return {0}; }
  static Number one() { return {1}; }
  static Number plus(const Number& a, const Number& b) {
    afford(a.bytes() + b.bytes());
    return a.infinity != 0 || b.infinity != 0 ? Number::infinite() : Number{a.value + b.value};
  }
  static Number times(const Number& a, const Number& b) {
    afford(a.bytes() + b.bytes());
    if (a.infinity == 0 && b.infinity == 0) return {a.value * b.value};
    return a == zero() || b == zero() ? zero() : Number::infinite();
  }
  static std::optional<Number> star(const Number& a) {
    return a < one() ? Number{1 / (1 - a.value)} : Number::infinite();
  }
  static Number read(std::string_view text) { return read_nonnegative(text, name); }
  static double cost(const Number& a) { return negative_log(a); }
};

}  // namespace stomata::semirings
