#include "stomata/formats/reading/normalisation.hpp"

#include <fmt/core.h>

#include <charconv>
#include <numeric>

#include "stomata/formats/text/limits.hpp"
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

mpq_class read_count(std::string_view count, const Sources& sources) {
  check_weight_length(sources.of(count), count);
  Number number;
  try {
    number = read_number(count);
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
