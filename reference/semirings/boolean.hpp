#pragma once

#include <limits>

#include "stomata/reference/semirings/numeric.hpp"

namespace stomata::semirings {

/// ({false, true}, or, and, false, true). A number reads as true unless it is 0.
struct Boolean {
  using Value = bool;
  static constexpr std::string_view name = "boolean";
  static constexpr Laws laws{.commutative = true, .idempotent = true, .selective = true};
  static constexpr std::array samples{"true", "false"};

  static bool zero() { return false; }
  static bool one() { return true; }
  static bool plus(bool a, bool b) { return a || b; }
  static bool times(bool a, bool b) { return a && b; }
  static std::optional<bool> star(bool /*a*/) { return true; }
  static bool leq(bool a, bool b) { return !a || b; }
  static bool read(std::string_view text) {
    if (text == "true" || text == "True" || text == "TRUE") return true;
    if (text == "false" || text == "False" || text == "FALSE") return false;
    return read_nonnegative(text, name) != Number{};
  }
  static std::string write(bool a) { return a ? "true" : "false"; }
  static double cost(bool a) { return a ? 0 : std::numeric_limits<double>::infinity(); }
};

}  // namespace stomata::semirings
