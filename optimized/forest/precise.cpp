#include "stomata/optimized/forest/precise.hpp"

#include <utility>

namespace stomata::optimized {
namespace {

/// At a double root Newton's method gains a bit a step, and only half of kPrecision is meaningful.
constexpr unsigned kNewtonBits = 400;
constexpr unsigned kFractionBits = 350;

std::size_t bits(const mpq_class& value) {
  return (mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t())) * GMP_NUMB_BITS;
}

}  // namespace

Precise::Precise(Number value) : value_(std::move(value)) {
  if (bits(exact()->value) > 4 * kPrecision) value_ = as_float();
}

mpf_class Precise::as_float() const {
  return exact() != nullptr ? mpf_class(exact()->value, kPrecision) : std::get<mpf_class>(value_);
}

Precise Precise::operator+(const Precise& other) const {
  if (is_infinite() || other.is_infinite()) return infinite();
  if (exact() != nullptr && other.exact() != nullptr) {
    return Precise(Number{exact()->value + other.exact()->value});
  }
  return Precise(mpf_class(as_float() + other.as_float(), kPrecision));
}

Precise Precise::operator*(const Precise& other) const {
  if (is_infinite() || other.is_infinite()) return infinite();
  if (exact() != nullptr && other.exact() != nullptr) {
    return Precise(Number{exact()->value * other.exact()->value});
  }
  return Precise(mpf_class(as_float() * other.as_float(), kPrecision));
}

Precise Precise::star() const {
  if (const Number* number = exact()) {
    return *number < Number{1} ? Precise(Number{1 / (1 - number->value)}) : infinite();
  }
  const mpf_class rest(1 - as_float(), kPrecision);
  return rest > 0 ? Precise(mpf_class(1 / rest, kPrecision)) : infinite();
}

bool Precise::near_one(unsigned bits) const {
  return exact() == nullptr && mpf_class(abs(1 - as_float()) << bits, kPrecision) < 1;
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

std::string Precise::show() const {
  return exact() != nullptr ? show_number(*exact()) : show_decimal(as_float());
}

}  // namespace stomata::optimized
