#pragma once

#include "stomata/reference/semirings/probability.hpp"

namespace stomata::semirings {

/// (ℕ ∪ {∞}, +, ×, 0, 1).
struct Counting : Probability {
  static constexpr std::string_view name = "counting";
  static constexpr Laws laws{.commutative = true, .embedding = Embedding::naturals};
  static constexpr std::array samples{"1", "2", "3", "5", "0", "inf"};

  static Number read(std::string_view text) {
    return read_in(text, name, "the natural numbers and inf",
                   [](const Number& a) { return a >= zero() && a.value.get_den() == 1; });
  }
};

}  // namespace stomata::semirings
