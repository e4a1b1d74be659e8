#include "stomata/analysis/comparison/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/analysis/comparison/comparer.hpp"
#include "stomata/analysis/comparison/precision.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

/// The overview is the short words, which are shown even when the question is settled.
constexpr std::size_t kOverviewWords = 4096;
constexpr std::size_t kOverviewLength = 8;
constexpr std::size_t kLongestFirstWord = 10'000;
/// How far the sweep goes in search of a difference, before the probes have their turn.
constexpr std::size_t kSweptWords = 400'000;
constexpr std::size_t kSweptLength = 100;
constexpr std::size_t kProbesPerRule = 200;
constexpr std::size_t kLeastProbes = 4000;
/// For an approximation that is known to differ, probes only try the theorems on longer words.
constexpr std::size_t kProbesOfTheorems = 400;
/// From this many rules and transitions on, an overview would take longer than the decision.
constexpr std::size_t kLargeModels = 10'000;

Comparison up_to_length(Comparer& comparer, std::size_t length, const ComparisonOptions& options) {
  if (const std::size_t fits = comparer.length_within(length, options.max_words); fits < length) {
    throw InputError(fmt::format(
        "there are more than {} words up to length {} over {} symbols; compare up to length {} or "
        "less",
        options.max_words, length, comparer.so_far().alphabet.size(), fits));
  }
  if (comparer.sweep({.length = length})) {
    comparer.tally().complete(length);  // Both languages may have ended sooner.
  } else {
    comparer.tally().end_early();
  }
  return comparer.conclude();
}

/// The overview reaches the first words, and a witness that was decided.
std::size_t overview_length(Comparer& comparer, Comparer::Time end) {
  const std::size_t least = comparer.least_length(end);
  std::size_t length = std::max(kOverviewLength, least > kLongestFirstWord ? 0 : least);
  for (const KnownWord& witness : comparer.decisions().witnesses) {
    if (witness.word.size() <= kSweptLength) length = std::max(length, witness.word.size());
  }
  return length;
}

Comparison search(Comparer& comparer, std::size_t size, const ComparisonOptions& options) {
  const auto start = Deadline::Clock::now();
  const auto after = [&](double share) {
    const std::chrono::duration<double> span(std::min(share * options.seconds, 1e9));
    return start + std::chrono::duration_cast<Deadline::Clock::duration>(span);
  };
  const auto settled = [&] { return comparer.agree_below() == SIZE_MAX; };
  const Comparison& so_far = comparer.so_far();

  comparer.decide(after(0.35));
  const Decisions& decided = comparer.decisions();
  const bool brief = size > kLargeModels && decided.agree_below > 0 && !options.approximation;
  if (brief) comparer.examiner().close();
  const std::size_t overview = brief ? 0 : overview_length(comparer, after(0.45));
  const bool in_time = comparer.sweep({.length = overview,
                                       .words = kOverviewWords,
                                       .whole_lengths = true,
                                       .end = after(comparer.has_languages() ? 0.5 : 1)});
  if (!in_time) comparer.tally().end_early();
  if (!decided.witnesses.empty()) comparer.examiner().grant(0.25);
  comparer.confirm_witnesses(after(0.9));
  if (!comparer.has_languages() || settled()) return comparer.conclude();

  Comparer::Stretch onward{.length = std::max(kSweptLength, 2 * overview),
                           .words = kSweptWords,
                           .rows = false,
                           .until_difference = true};
  if (!so_far.witness) {
    onward.end = std::min(after(0.55), Deadline::in(0.2 * options.seconds));
    comparer.sweep(onward);
  }
  if (!so_far.witness && !settled()) {
    // An approximation needs some of the time to be measured.
    comparer.probe(std::max(kLeastProbes, kProbesPerRule * size), true,
                   after(options.approximation ? 0.75 : 0.95));
    comparer.shrink_witness(after(1));
  } else if (options.approximation &&
             !(comparer.conclude().unbounded && so_far.up_to >= overview)) {
    comparer.probe(kProbesOfTheorems, false,
                   std::min(after(0.95), Deadline::in(0.3 * options.seconds)));
  }
  if (so_far.witness && so_far.witness->word.size() > comparer.agree_below()) {
    onward.length = so_far.witness->word.size() - 1;
    onward.words = options.max_words;
    onward.end = after(1);
    if (comparer.can_reach(onward.length, onward.words)) comparer.sweep(onward);
  }
  return comparer.conclude();
}

}  // namespace

std::string_view show(Conclusion conclusion) {
  constexpr std::array<std::string_view, 7> kNames{
      "equal", "different", "held", "refuted", "no-claim", "unknown", "engines-disagree"};
  return kNames.at(static_cast<std::size_t>(conclusion));
}

std::size_t default_length(std::size_t alphabet_size) {
  std::size_t length = kOverviewLength;
  while (length > 1 && count_words(alphabet_size, length) > kOverviewWords) --length;
  return length;
}

Comparison compare(const Solver& left, const Solver& right, const ComparisonOptions& options) {
  Comparer comparer(left, right, options, false);
  const std::size_t alphabet_size = comparer.so_far().alphabet.size();
  return up_to_length(comparer, options.up_to.value_or(default_length(alphabet_size)), options);
}

Comparison compare_languages(const Solver& left, const Solver& right,
                             const ComparisonOptions& options) {
  Comparer comparer(left, right, options, true);
  if (options.corpus != nullptr) {
    comparer.weigh_corpus();
    return comparer.conclude();
  }
  if (options.shards > 1) {
    // All shards must reach the same length, so no clock has a say, and none decides for the rest.
    const std::size_t length =
        options.up_to ? *options.up_to
                      : comparer.length_within(overview_length(comparer, Comparer::kNever),
                                               kOverviewWords * options.shards);
    return up_to_length(comparer, length, options);
  }
  const auto end = Deadline::in(options.seconds);
  if (options.up_to) comparer.decide(Deadline::in(0.35 * options.seconds));
  Comparison comparison = options.up_to ? up_to_length(comparer, *options.up_to, options)
                                        : search(comparer, left.size() + right.size(), options);
  if (options.approximation && comparer.has_languages()) {
    const auto soon = Deadline::in(0.25 * options.seconds);
    measure_approximation(left, right, options, options.up_to ? soon : std::min(end, soon),
                          comparison);
  }
  return comparison;
}

}  // namespace stomata::analysis
