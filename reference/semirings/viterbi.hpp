#pragma once

#include <algorithm>

#include "stomata/reference/semirings/numeric.hpp"

namespace stomata::semirings {

/// ([0, 1], max, ×, 0, 1).
struct Viterbi : Numeric {
  static constexpr std::string_view name = "viterbi";
  static constexpr Laws laws{
      .commutative = true, .idempotent = true, .selective = true, .embedding = Embedding::products};
  static constexpr std::array samples{"1/2", "1/3", "3/4", "9/10", "1/10", "1", "0"};

  static Number zero() { return {0}; }
  static Number one() { return {1}; }
  static Number plus(const Number& a, const Number& b) { return std::max(a, b); }
  static Number times(const Number& a, const Number& b) {
    afford(a.bytes() + b.bytes());
    return {a.value * b.value};
  }
  static std::optional<Number> star(const Number& /*a*/) { return one(); }
  static Number read(std::string_view text) {
    return read_in(text, name, "the numbers from 0 to 1",
                   [](const Number& a) { return zero() <= a && a <= one(); });
  }
  static double cost(const Number& a) { return negative_log(a); }
};

}  // namespace stomata::semirings
