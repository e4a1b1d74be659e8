#include "stomata/reference/semirings/number.hpp"

#include <fmt/core.h>
#include <mpfr.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <numbers>

#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/mpfr_cache.hpp"

namespace stomata {
namespace {

constexpr long kLargestExponent = 100'000;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// Removes a leading sign.
int take_sign(std::string_view& text) {
  const int sign = text.starts_with('-') ? -1 : 1;
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return sign;
}

[[noreturn]] void refuse(std::string_view literal) {
  throw InputError(fmt::format(
      "'{}' is not a number; write {}", literal,
      literal.find(',') != std::string_view::npos
          ? "a decimal point, not a comma"
          : "an integer, a fraction such as 1/2, a decimal such as 0.5 or 1e-20, or inf"));
}

mpq_class read_decimal(std::string_view text, std::string_view literal) {
  long exponent = 0;
  if (const auto e = text.find_first_of("eE"); e != std::string_view::npos) {
    std::string_view digits = text.substr(e + 1);
    const int sign = take_sign(digits);
    if (!is_digits(digits)) refuse(literal);
    if (std::from_chars(digits.begin(), digits.end(), exponent).ec != std::errc{} ||
        exponent > kLargestExponent) {
      throw InputError(
          fmt::format("the exponent of '{}' is beyond ±{}", literal, kLargestExponent));
    }
    exponent *= sign;
    text = text.substr(0, e);
  }
  std::string digits(text);
  if (const auto point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  if (!is_digits(digits)) refuse(literal);
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::labs(exponent));
  const mpz_class mantissa(digits, 10);
  return exponent < 0 ? mpq_class(mantissa, power) : mpq_class(mantissa * power);
}

mpf_class with_mpfr(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), const mpf_class& argument) {
  free_mpfr_cache_with_thread();
  mpfr_set_emin(mpfr_get_emin_min());
  mpfr_set_emax(mpfr_get_emax_max());
  mpfr_t x;
  mpfr_init2(x, kPrecision);
  mpfr_set_f(x, argument.get_mpf_t(), MPFR_RNDN);
  function(x, x, MPFR_RNDN);
  mpf_class result(0, kPrecision);
  mpfr_get_f(result.get_mpf_t(), x, MPFR_RNDN);
  mpfr_clear(x);
  return result;
}

double log_of(const mpz_class& positive) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, positive.get_mpz_t());
  return std::log(mantissa) + static_cast<double>(exponent) * std::numbers::ln2;
}

}  // namespace

Number read_number(std::string_view text) {
  const std::string_view literal = text;
  const int sign = take_sign(text);
  if (text == "inf" || text == "Inf" || text == "INF" || text == "∞") return Number::infinite(sign);
  mpq_class value;
  if (const auto slash = text.find('/'); slash != std::string_view::npos) {
    const std::string above(text.substr(0, slash));
    const std::string below(text.substr(slash + 1));
    if (!is_digits(above) || !is_digits(below)) refuse(literal);
    value.get_num().set_str(above, 10);
    value.get_den().set_str(below, 10);
    if (value.get_den() == 0) throw InputError(fmt::format("'{}' divides by zero", literal));
  } else {
    value = read_decimal(text, literal);
  }
  value.canonicalize();
  if (sign < 0) value = -value;
  return {std::move(value)};
}

std::string write_number(const Number& number) {
  if (number.infinity != 0) return number.infinity > 0 ? "inf" : "-inf";
  return number.value.get_str();
}

std::string show_number(const Number& number) {
  constexpr long kLongestPart = 1'000'000'000'000'000;
  const mpq_class& value = number.value;
  const bool readable = value.get_den() == 1 ||
                        (abs(value.get_num()) < kLongestPart && value.get_den() < kLongestPart);
  if (readable) return write_number(number);
  const std::string rounded = show_decimal(mpf_class(value, 128));
  return rounded.find_first_of(".e") == std::string::npos ? rounded + ".0" : rounded;
}

std::string show_decimal(const mpf_class& number, std::size_t digits) {
  if (number == 0) return "0";
  mp_exp_t point = 0;
  std::string text = mpf_class(abs(number), number.get_prec()).get_str(point, 10, digits);
  const auto length = static_cast<mp_exp_t>(text.size());
  if (point < -4 || point > 9) {
    text = fmt::format("{}{}{}e{}", text[0], length > 1 ? "." : "", text.substr(1), point - 1);
  } else if (point <= 0) {
    text = "0." + std::string(-point, '0') + text;
  } else if (point < length) {
    text.insert(point, ".");
  } else {
    text.append(point - length, '0');
  }
  return number < 0 ? "-" + text : text;
}

std::weak_ordering compare_shown_numbers(std::string_view a, std::string_view b) {
  const auto is_decimal = [](std::string_view text) {
    return text.find_first_of(".eE") != std::string_view::npos;
  };
  if (!is_decimal(a) && !is_decimal(b)) return read_number(a) <=> read_number(b);
  if (a.ends_with("inf")) return read_number(a) <=> Number{};
  if (b.ends_with("inf")) return Number{} <=> read_number(b);
  // A result's exponent may be far beyond what a literal is allowed.
  const auto approximate = [&](std::string_view text) {
    return is_decimal(text) ? mpf_class(std::string(text), 128, 10)
                            : mpf_class(read_number(text).value, 128);
  };
  const mpf_class x = approximate(a);
  const mpf_class y = approximate(b);
  if (abs(x - y) <= 1e-9 * abs(x)) return std::weak_ordering::equivalent;
  return cmp(x, y) <=> 0;
}

mpf_class exponential(const mpq_class& exponent) {
  return with_mpfr(mpfr_exp, mpf_class(exponent, kPrecision));
}

mpf_class logarithm(const mpf_class& positive) { return with_mpfr(mpfr_log, positive); }

double negative_log(const Number& number) {
  if (number.infinity != 0) return -kInfinity;
  if (number.value == 0) return kInfinity;
  const double rough = number.value.get_d();
  if (rough > 0.5 && rough < 2) return -std::log1p(to_double({number.value - 1}));
  if (std::isnormal(rough)) return -std::log(rough);
  return log_of(number.value.get_den()) - log_of(number.value.get_num());
}

double to_double(const Number& number) {
  if (number.infinity != 0) return number.infinity * kInfinity;
  const double value = number.value.get_d();
  const bool safe = number.value == 0 || (std::abs(value) > 1e-200 && std::abs(value) < 1e200);
  return safe ? value : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace stomata
