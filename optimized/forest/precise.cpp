#include "stomata/optimized/forest/precise.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stomata::optimized {
namespace {

/// At a double root Newton's method gains a bit a step, and only half of kPrecision is meaningful.
constexpr unsigned kNewtonBits = 400;
constexpr unsigned kFractionBits = 350;
/// More than the share that one operation loses.
constexpr long double kRounding = 0x1p-1020L;
static_assert(kPrecision == 1024);

mpf_class times(const mpf_class& value, long double factor) {
  int exponent = 0;
  const mpf_class scaled(value * static_cast<double>(std::frexp(factor, &exponent)), kPrecision);
  return exponent >= 0 ? mpf_class(scaled << exponent) : mpf_class(scaled >> -exponent);
}

std::size_t bits(const mpq_class& value) {
  return (mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t())) * GMP_NUMB_BITS;
}

}  // namespace

long double ratio(const mpf_class& a, const mpf_class& b) {
  long above = 0;
  long below = 0;
  const long double digits =
      mpf_get_d_2exp(&above, a.get_mpf_t()) / mpf_get_d_2exp(&below, b.get_mpf_t());
  return std::ldexp(digits, static_cast<int>(std::clamp(above - below, -8000L, 8000L)));
}

Precise::Precise(Number value) : value_(std::move(value)) {
  if (bits(exact()->value) > 4 * kPrecision) value_ = Bounds{as_float(), kRounding};
}

Precise Precise::power_of_e(const mpq_class& exponent) {
  if (exponent == 0) return Precise(1);
  // What is lost in rounding the exponent is lost as a share of the power.
  const long double error = (1 + std::abs(exponent.get_d())) * kRounding;
  const mpf_class nearest = exponential(exponent);
  Precise power(mpf_class(nearest - times(nearest, error), kPrecision), 3 * error);
  std::get<Bounds>(power.value_).logarithm = exponent;
  return power;
}

mpf_class Precise::as_float() const {
  return exact() != nullptr ? mpf_class(exact()->value, kPrecision) : std::get<Bounds>(value_).low;
}

long double Precise::slack() const {
  return exact() != nullptr ? kRounding : std::get<Bounds>(value_).slack;
}

std::optional<mpf_class> Precise::upper_bound() const {
  if (is_infinite() || !std::isfinite(slack())) return std::nullopt;
  // The slack is itself a rounded number.
  return mpf_class(as_float() + times(as_float(), 1.01L * slack() + kRounding), kPrecision);
}

const mpq_class* Precise::known_logarithm() const {
  const Bounds* bounds = std::get_if<Bounds>(&value_);
  return bounds != nullptr && bounds->logarithm ? &*bounds->logarithm : nullptr;
}

Precise Precise::operator+(const Precise& other) const {
  if (is_infinite() || other.is(0)) return *this;
  if (other.is_infinite() || is(0)) return other;
  if (exact() != nullptr && other.exact() != nullptr) {
    return Precise(Number{exact()->value + other.exact()->value});
  }
  const mpf_class a = as_float();
  const mpf_class b = other.as_float();
  const mpf_class sum(a + b, kPrecision);
  return Precise(sum, ratio(a, sum) * slack() + ratio(b, sum) * other.slack() + kRounding);
}

Precise Precise::operator*(const Precise& other) const {
  if (is_infinite() || is(0) || other.is(1)) return *this;
  if (other.is_infinite() || other.is(0) || is(1)) return other;
  if (exact() != nullptr && other.exact() != nullptr) {
    return Precise(Number{exact()->value * other.exact()->value});
  }
  const long double most = std::max(slack(), other.slack());
  Precise product(mpf_class(as_float() * other.as_float(), kPrecision),
                  slack() + other.slack() + most * most + kRounding);
  if (known_logarithm() == nullptr || other.known_logarithm() == nullptr) return product;
  mpq_class exponent = *known_logarithm() + *other.known_logarithm();
  if (exponent == 0) return Precise(1);
  if (bits(exponent) <= kPrecision)
    std::get<Bounds>(product.value_).logarithm = std::move(exponent);
  return product;
}

Precise Precise::star() const {
  if (const Number* number = exact()) {
    return *number < Number{1} ? Precise(Number{1 / (1 - number->value)}) : infinite();
  }
  const mpf_class low = as_float();
  if (low >= 1 || (known_logarithm() != nullptr && *known_logarithm() > 0)) return infinite();
  // 1 − x is at most `rest`, and falls short of it by at most the share `doubt`.
  const mpf_class one(1, kPrecision);
  const mpf_class rest = std::min(one, mpf_class(one - low + times(one, kRounding), kPrecision));
  const long double doubt = ratio(low, rest) * slack() + ratio(one, rest) * 2 * kRounding;
  return Precise(mpf_class(one / rest, kPrecision),
                 doubt < 0.5 ? doubt / (1 - doubt) + kRounding : HUGE_VALL);
}

bool Precise::negligible_beside(const Precise& total) const {
  return mpf_class(as_float() << kNewtonBits, kPrecision) <= total.as_float();
}

std::optional<Precise> Precise::nearby_fraction() const {
  const mpf_class target = as_float();
  if (target > 1e100 || target < 1e-100) return std::nullopt;
  // The convergents of the continued fraction, until one is close or they grow long.
  mpf_class rest = target;
  mpz_class above = 1;
  mpz_class below = 0;
  mpz_class previous_above = 0;
  mpz_class previous_below = 1;
  while (mpz_sizeinbase(mpz_class(above * below).get_mpz_t(), 2) < kFractionBits) {
    const mpz_class whole(rest);
    previous_above = std::exchange(above, mpz_class(whole * above + previous_above));
    previous_below = std::exchange(below, mpz_class(whole * below + previous_below));
    const mpq_class fraction(above, below);
    const mpf_class error(abs(mpf_class(fraction, kPrecision) - target), kPrecision);
    if (mpf_class(error << kFractionBits, kPrecision) < target) return Precise(Number{fraction});
    if (rest == whole) break;
    rest = 1 / (rest - whole);
  }
  return std::nullopt;
}

WeightAnswer Precise::answer(std::string shown) const {
  // Only a partial answer has no upper bound, and that is compared as a lower bound.
  WeightValue value = exact() != nullptr
                          ? WeightValue{*exact()}
                          : WeightValue{Interval{as_float(), upper_bound().value_or(as_float())}};
  return {.weight = std::move(shown), .value = std::make_shared<WeightValue>(std::move(value))};
}

std::string Precise::show() const {
  if (exact() != nullptr) return show_number(*exact());
  const std::string rounded = show_decimal(as_float());
  // A number that is known to be no integer must not look like one.
  const bool between = slack() > 0 && ceil(as_float()) > upper_bound().value_or(as_float() + 1);
  return between && rounded.find_first_of(".e") == std::string::npos ? rounded + ".0" : rounded;
}

}  // namespace stomata::optimized
