#include "stomata/formats/reading/normalisation.hpp"

#include <fmt/core.h>

#include <charconv>
#include <numeric>

#include "stomata/formats/text/limits.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::formats {
namespace {

/// Parts of 32 bits, so that no sum of them overflows 64.
struct SmallFraction {
  std::uint32_t above = 0;
  std::uint32_t below = 1;
};

std::optional<SmallFraction> read_small(std::string_view count) {
  SmallFraction fraction;
  const char* const end = count.data() + count.size();
  auto read = std::from_chars(count.data(), end, fraction.above);
  if (read.ec == std::errc{} && read.ptr != end && *read.ptr == '/') {
    read = std::from_chars(read.ptr + 1, end, fraction.below);
  }
  if (read.ec != std::errc{} || read.ptr != end || fraction.below == 0) return std::nullopt;
  return fraction;
}

/// As Python's `float.hex` writes it: `0x1.8p-1`.
mpq_class read_hexadecimal(std::string_view count) {
  constexpr int kLargestExponent = 100'000;
  std::string_view rest = count.substr(2);
  std::string digits(take(rest, rest.find('p')));
  take(rest, rest.starts_with("p+") ? 2 : 1);
  int exponent = 0;
  const auto read = std::from_chars(rest.data(), rest.data() + rest.size(), exponent);
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  if (read.ec != std::errc{} || read.ptr != rest.data() + rest.size() || digits.empty() ||
      exponent > kLargestExponent || exponent < -kLargestExponent ||
      digits.find_first_not_of("0123456789abcdef") != std::string::npos)
    throw InputError(fmt::format("'{}' is no hexadecimal number such as 0x1.8p-1", count));
  const mpq_class whole(mpz_class(digits, 16));
  const mpq_class mantissa = whole >> 4 * (digits.size() - point);
  return exponent < 0 ? mpq_class(mantissa >> -exponent) : mpq_class(mantissa << exponent);
}

/// disco-dop writes smoothed counts as fractions of decimals.
Number read_treebank_number(std::string_view count) {
  if (count.starts_with("0x")) return {read_hexadecimal(count)};
  const std::size_t slash = count.find('/');
  if (slash == std::string_view::npos || count.find_first_of(".e") == std::string_view::npos)
    return read_number(count);
  const Number above = read_number(count.substr(0, slash));
  const Number below = read_number(count.substr(slash + 1));
  if (above.infinity != 0 || below.infinity != 0 || below.value == 0) return read_number(count);
  return {above.value / below.value};
}

mpq_class read_count(std::string_view count, const Sources& sources) {
  check_weight_length(sources.of(count), count);
  Number number;
  try {
    number = read_treebank_number(count);
  } catch (const InputError& error) {
    sources.of(count).fail(count, error.what());
  }
  if (number.infinity != 0 || number.value < 0) {
    sources.of(count).fail(
        count, fmt::format("the weight {} is {}; weights are counts or probabilities", count,
                           number.infinity != 0 ? "infinite" : "negative"));
  }
  return std::move(number.value);
}

/// The sum of a head's counts. Treebank grammars give them one denominator, which needs no GMP.
struct Total {
  std::uint64_t above = 0;
  std::uint32_t below = 0;  ///< 0 before the first count.
  bool small = true;
  std::optional<mpq_class> large{};

  void add(const std::optional<SmallFraction>& count) {
    small = small && count && (below == 0 || below == count->below);
    if (!small) return;
    above += count->above;
    below = count->below;
  }
};

std::string lowest_terms(std::uint64_t above, std::uint64_t below) {
  const std::uint64_t divisor = std::gcd(above, below);
  std::string text = std::to_string(above / divisor);
  if (divisor != below) text.append("/").append(std::to_string(below / divisor));
  return text;
}

}  // namespace

void normalise(Grammar& grammar, std::span<const std::string_view> counts, const Sources& sources) {
  std::vector<Rule>& rules = grammar.rules;
  std::vector<Total> totals(grammar.nonterminals.size());
  std::vector<std::uint32_t> numerators(rules.size());
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const std::optional<SmallFraction> count = read_small(counts[i]);
    totals[rules[i].head].add(count);
    if (count) numerators[i] = count->above;
  }
  for (std::size_t i = 0; i < rules.size(); ++i) {
    Total& total = totals[rules[i].head];
    if (!total.small) total.large = total.large.value_or(0) + read_count(counts[i], sources);
  }
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const Total& total = totals[rules[i].head];
    if (total.large ? *total.large == 0 : total.above == 0) {
      sources.of(counts[i]).fail(
          counts[i], fmt::format("the weights of '{}' sum to 0, so they cannot be normalised",
                                 grammar.nonterminals[rules[i].head]));
    }
    rules[i].weight = total.large ? write_number({read_count(counts[i], sources) / *total.large})
                                  : lowest_terms(numerators[i], total.above);
  }
}

void check_count(std::string_view count, const Sources& sources) {
  if (!read_small(count)) read_count(count, sources);
}

}  // namespace stomata::formats
