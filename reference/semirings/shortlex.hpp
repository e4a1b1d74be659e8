#pragma once

#include <algorithm>
#include <array>

#include "stomata/reference/limits/budget.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/semiring.hpp"

namespace stomata::semirings {

/// Strings of letters, written `<xy>`, under concatenation. The sum is the shorter string, then the
/// alphabetically first. The product is free, so it shows any two factors that changed places.
struct Shortlex {
  using Value = std::optional<std::string>;  ///< Nothing is the zero, `inf`.
  static constexpr std::string_view name = "shortlex";
  static constexpr Laws laws{.idempotent = true, .selective = true};
  static constexpr std::array samples{"<x>", "<y>", "<z>", "<xy>", "<>", "inf"};

  static Value zero() { return std::nullopt; }
  static Value one() { return ""; }
  static Value plus(const Value& a, const Value& b) { return leq(a, b) ? b : a; }
  static Value times(const Value& a, const Value& b) {
    if (!a || !b) return zero();
    afford(a->size() + b->size());
    return *a + *b;
  }
  static std::optional<Value> star(const Value& /*a*/) { return one(); }
  static bool leq(const Value& a, const Value& b) {
    if (!a || !b) return !a;
    return a->size() != b->size() ? a->size() > b->size() : *a >= *b;
  }
  static Value read(std::string_view text) {
    if (text == "inf") return zero();
    if (text.starts_with('<') && text.ends_with('>')) {
      const std::string letters(text.substr(1, text.size() - 2));
      if (std::ranges::all_of(letters, [](char c) { return c >= 'a' && c <= 'z'; })) return letters;
    }
    throw InputError("'" + std::string(text) +
                     "' is not a weight of the shortlex semiring, which has strings of the letters "
                     "a to z, such as <xy> and <>, and inf");
  }
  static std::string write(const Value& a) { return a ? "<" + *a + ">" : "inf"; }
};

}  // namespace stomata::semirings
