#pragma once

#include <array>

#include "stomata/reference/limits/budget.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/number.hpp"
#include "stomata/reference/semirings/semiring.hpp"

namespace stomata::semirings {

/// What the semirings on numbers share. As it stands, larger is better.
struct Numeric {
  using Value = Number;

  static bool leq(const Number& a, const Number& b) { return a <= b; }
  static std::string write(const Number& a) { return write_number(a); }
  static std::string show(const Number& a) { return show_number(a); }
  static std::weak_ordering compare_shown(std::string_view a, std::string_view b) {
    return compare_shown_numbers(a, b);
  }
};

/// Reads a number that must satisfy `in_carrier`, which `carrier` puts in words.
template <class Test>
Number read_in(std::string_view text, std::string_view semiring, std::string_view carrier,
               Test in_carrier) {
  Number number = read_number(text);
  if (in_carrier(number)) return number;
  throw InputError("'" + std::string(text) + "' is not a weight of the " + std::string(semiring) +
                   " semiring, which has " + std::string(carrier));
}

inline Number read_nonnegative(std::string_view text, std::string_view semiring) {
  return read_in(text, semiring, "the numbers from 0 to inf",
                 [](const Number& a) { return a >= Number{}; });
}

}  // namespace stomata::semirings
