#pragma once

#include <optional>
#include <string>
#include <variant>

#include "stomata/reference/semirings/number.hpp"

namespace stomata::optimized {

/// An element of ℝ≥0 ∪ {∞}: an exact fraction while that stays short, then a float of kPrecision
/// bits. Slow, so it is used for small forests and where Wide is not accurate enough.
class Precise {
 public:
  explicit Precise(int value = 0) : value_(Number{value}) {}
  explicit Precise(Number value);
  explicit Precise(mpf_class value) : value_(std::move(value)) {}

  static Precise infinite() { return Precise(Number::infinite()); }

  Precise operator+(const Precise& other) const;
  Precise operator*(const Precise& other) const;  ///< Not for 0 · ∞.

  [[nodiscard]] const Number* exact() const { return std::get_if<Number>(&value_); }
  [[nodiscard]] bool is_infinite() const { return exact() != nullptr && exact()->infinity != 0; }
  [[nodiscard]] mpf_class as_float() const;

  /// 1 / (1 − x), or ∞ from 1 on.
  [[nodiscard]] Precise star() const;
  /// Whether this is a float within 2^−bits of 1.
  [[nodiscard]] bool near_one(unsigned bits) const;
  /// Whether a Newton step of this size no longer matters to `total`.
  [[nodiscard]] bool negligible_beside(const Precise& total) const;
  /// The short fraction that this float approximates, if there is one.
  [[nodiscard]] std::optional<Precise> nearby_fraction() const;

  [[nodiscard]] std::string show() const;

 private:
  std::variant<Number, mpf_class> value_;
};

}  // namespace stomata::optimized
