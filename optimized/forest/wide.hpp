#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace stomata::optimized {

/// An element of ℝ≥0 ∪ {∞} as a long double with a second exponent, so that it never underflows.
/// It carries a bound on its relative error, which nested loops multiply.
class Wide {
 public:
  /// Leaves enough margin that a logarithm as small as 1/17 is right to a relative 1e-9.
  static constexpr double kMostError = 5e-11;

  explicit Wide(long double mantissa = 0, std::int64_t scale = 0, double error = 0)
      : mantissa_(mantissa), scale_(scale), error_(error) {
    if (mantissa_ > kStep) {
      mantissa_ /= kStep;
      ++scale_;
    } else if (mantissa_ < 1 / kStep) {
      mantissa_ *= kStep;
      --scale_;
    }
  }

  static Wide infinite() { return Wide(std::numeric_limits<long double>::infinity()); }

  static Wide from_float(const mpf_class& value) {
    long exponent = 0;
    const double high = mpf_get_d_2exp(&exponent, value.get_mpf_t());
    const mpf_class whole = shifted(value, -exponent);
    const long double mantissa = static_cast<long double>(high) + mpf_class(whole - high).get_d();
    return scaled(mantissa, exponent, 0x1p-63);
  }
  /// mantissa · 2^exponent, for a mantissa that a double could hold.
  static Wide scaled(long double mantissa, std::int64_t exponent, double error) {
    return Wide(std::ldexp(mantissa, static_cast<int>(exponent % kStepBits)), exponent / kStepBits,
                error);
  }

  /// May overflow or underflow.
  [[nodiscard]] long double nearest() const { return at_scale(0); }
  // Bounds on the number that this stands for, if it is accurate.
  [[nodiscard]] double double_below() const {
    return std::nextafter(static_cast<double>(at_scale(0) * (1 - 2.0L * error_)), 0.0);
  }
  [[nodiscard]] double double_above() const {
    return std::nextafter(static_cast<double>(at_scale(0) * (1 + 2.0L * error_)), HUGE_VAL);
  }

  [[nodiscard]] mpf_class as_float() const {
    int exponent = 0;
    const long double mantissa = std::frexp(mantissa_, &exponent);
    const auto high = static_cast<double>(mantissa);
    const mpf_class sum(mpf_class(high, 128) + static_cast<double>(mantissa - high), 128);
    return shifted(sum, exponent + scale_ * kStepBits);
  }

  Wide operator+(const Wide& other) const {
    if (mantissa_ == 0 || other.is_infinite()) return other;
    if (other.mantissa_ == 0 || is_infinite()) return *this;
    const std::int64_t scale = std::max(scale_, other.scale_);
    const long double added = other.at_scale(scale);
    const long double sum = at_scale(scale) + added;
    const auto share = static_cast<double>(added / sum);
    return Wide(sum, scale, error_ + share * (other.error_ - error_) + kRounding);
  }
  Wide operator*(const Wide& other) const {
    if (mantissa_ == 0 || other.mantissa_ == 0) return Wide();
    // Errors add only while they are small.
    const double error = error_ + other.error_ + kRounding;
    return Wide(mantissa_ * other.mantissa_, scale_ + other.scale_,
                error < 1e-6 ? error : HUGE_VAL);
  }

  [[nodiscard]] bool is_zero() const { return mantissa_ == 0; }
  [[nodiscard]] bool is_infinite() const { return std::isinf(mantissa_); }
  [[nodiscard]] double error() const { return error_; }
  [[nodiscard]] bool is_accurate() const { return is_infinite() || error_ < kMostError; }
  /// 1 / (1 − x), or ∞ from 1 on.
  [[nodiscard]] Wide star() const {
    const long double x = at_scale(0);
    if (x >= 1) return infinite();
    return Wide(1 / (1 - x), 0, error_ * static_cast<double>(x / (1 - x)) + 2 * kRounding);
  }
  [[nodiscard]] bool near_one(int bits) const {
    return std::abs(1 - at_scale(0)) < std::ldexp(1.0L, -bits);
  }
  [[nodiscard]] bool negligible_beside(const Wide& total) const {
    return mantissa_ == 0 || at_scale(total.scale_) <= total.mantissa_ * 1e-19L;
  }

 private:
  static constexpr int kStepBits = 4096;
  static constexpr long double kStep = 0x1p4096L;
  static constexpr double kRounding = std::numeric_limits<long double>::epsilon() / 2;

  static mpf_class shifted(const mpf_class& value, long bits) {
    return bits >= 0 ? mpf_class(value << bits) : mpf_class(value >> -bits);
  }

  [[nodiscard]] long double at_scale(std::int64_t scale) const {
    const std::int64_t steps = scale_ - scale;
    if (steps == 0) return mantissa_;
    return std::ldexp(mantissa_, kStepBits * static_cast<int>(steps > 8    ? 8
                                                              : steps < -8 ? -8
                                                                           : steps));
  }

  long double mantissa_;
  std::int64_t scale_;
  double error_;
};

}  // namespace stomata::optimized
