#include "stomata/analysis/comparison/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stomata/analysis/comparison/comparer.hpp"
#include "stomata/analysis/comparison/effort.hpp"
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

constexpr double kShareToDecide = 0.25;
constexpr double kStepsToDecideARule = 400;
constexpr double kStepsToCoverARule = 600;
constexpr double kStepsToProveARule = 20'000;
/// This many accepted words suffice for a verdict, however few rules they use.
constexpr std::size_t kEnoughWords = 100;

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

/// The overview is made long enough to include the shortest words and the decided witnesses.
std::size_t overview_length(Comparer& comparer, Comparer::Time end) {
  const std::size_t least = comparer.least_length(end);
  std::size_t length = std::max(kOverviewLength, least > kLongestFirstWord ? 0 : least);
  for (const KnownWord& witness : comparer.decisions().witnesses) {
    if (witness.word.size() <= kSweptLength) length = std::max(length, witness.word.size());
  }
  return length;
}

/// Concludes, but turns "no difference found" into `unknown` if the search has seen too little.
Comparison judged(const Comparer& comparer, const ComparisonOptions& options, Comparer::Time end) {
  Comparison whole = comparer.conclude();
  const bool found_nothing =
      whole.conclusion == Conclusion::equal || whole.conclusion == Conclusion::held;
  if (!found_nothing || whole.unbounded) return whole;
  const auto both = [&](bool RuleCoverage::*done) {
    return whole.coverage && (*whole.coverage)[0].*done && (*whole.coverage)[1].*done;
  };
  const bool thorough = whole.coverage
                            ? both(&RuleCoverage::every_rule) || whole.share_of_rules() >= 0.5
                            : !whole.ended_early;
  // Two files most often differ in a single terminal, so each terminal must have been tried.
  const bool unread =
      !options.approximation && whole.coverage && !both(&RuleCoverage::every_terminal);
  whole.too_little = unread || (whole.accepted < kEnoughWords && !thorough);
  whole.out_of_time = Deadline::Clock::now() > end;
  if (whole.too_little || whole.out_of_time) whole.conclusion = Conclusion::unknown;
  return whole;
}

Comparison search(Comparer& comparer, std::size_t size, const ComparisonOptions& options,
                  double steps, Comparer::Time end) {
  const Deadline whole(HUGE_VAL);
  double aside = 0;  // The steps of proofs, which take none from the search.
  // Each stage gets its share of the steps, plus those that earlier stages left unused.
  auto stage = [&, shares = 0.0](double share, double per_rule = 0) mutable {
    shares += share;
    return Deadline(std::max(share * steps, shares * steps - whole.spent() + aside) +
                    per_rule * static_cast<double>(size));
  };
  const auto settled = [&] { return comparer.agree_below() == SIZE_MAX; };
  const Comparison& so_far = comparer.so_far();

  {
    const Deadline deadline = stage(kShareToDecide, kStepsToDecideARule);
    comparer.decide(end);
  }
  // A first try is cheap. The second waits until the likeliest differences have been looked for.
  const double steps_to_prove = 2 * steps + kStepsToProveARule * static_cast<double>(size);
  const auto prove_equal = [&](double share) {
    const double before = whole.spent();
    comparer.prove_equal(share * steps_to_prove, end);
    aside += whole.spent() - before;
  };
  prove_equal(0.02);
  const Decisions& decided = comparer.decisions();
  const bool brief = size > kLargeModels && decided.agree_below > 0 && !options.approximation;
  if (brief) comparer.examiner().close();
  std::size_t overview = 0;
  {
    const Deadline deadline = stage(comparer.has_languages() ? 0.25 : 0.75);
    if (!brief) overview = overview_length(comparer, end);
    if (!comparer.sweep(
            {.length = overview, .words = kOverviewWords, .whole_lengths = true, .end = end}))
      comparer.tally().end_early();
  }
  if (!decided.witnesses.empty()) comparer.examiner().grant(0.25);
  comparer.confirm_witnesses(end);
  const bool open = !settled() && !so_far.witness;
  if (open || options.approximation) {
    const Deadline deadline = stage(0.25, kStepsToCoverARule);
    comparer.cover(!options.approximation, end);
  }
  prove_equal(1);
  if (!comparer.has_languages() || settled()) return judged(comparer, options, end);

  Comparer::Stretch onward{.length = std::max(kSweptLength, 2 * overview),
                           .words = kSweptWords,
                           .rows = false,
                           .until_difference = true,
                           .end = end};
  if (!comparer.has_difference()) {
    const Deadline deadline(0.2 * steps);
    comparer.sweep(onward);
  }
  if (!comparer.has_difference() && !settled()) {
    const Deadline deadline = stage(0.25);
    comparer.probe(std::max(kLeastProbes, kProbesPerRule * size), true, end);
  } else if (options.approximation &&
             !(comparer.conclude().unbounded && so_far.up_to >= overview)) {
    const Deadline deadline(0.15 * steps);
    comparer.probe(kProbesOfTheorems, false, end);
  }
  comparer.shrink_witness(end);
  if (so_far.witness && so_far.witness->word.size() > comparer.agree_below()) {
    const Deadline deadline = stage(0.1);
    onward.length = so_far.witness->word.size() - 1;
    onward.words = options.max_words;
    if (comparer.can_reach(onward.length, onward.words)) comparer.sweep(onward);
  }
  return judged(comparer, options, end);
}

}  // namespace

std::string_view show(Conclusion conclusion) {
  constexpr std::array<std::string_view, 7> kNames{
      "equal", "different", "held", "refuted", "no-claim", "unknown", "engines-disagree"};
  return kNames.at(static_cast<std::size_t>(conclusion));
}

double Comparison::share_of_rules() const {
  const auto& [left, right] = coverage.value();
  const std::size_t rules = left.rules + right.rules;
  return rules == 0 ? 1 : static_cast<double>(left.used + right.used) / static_cast<double>(rules);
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
                             const ComparisonOptions& given) {
  // Threads share what they have built, so the steps of a word would depend on their timing.
  ComparisonOptions options = given;
  if (options.corpus == nullptr && options.shards == 1 && !options.up_to) options.jobs = 1;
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
  const double steps = options.seconds * kStepsPerSecond * left.limits().effort;
  const std::size_t size = left.size() + right.size();
  const auto cap = [&] { return Deadline::in(options.most_seconds.value_or(options.seconds)); };
  const auto end = cap();
  if (options.up_to) {
    const Deadline deadline(kShareToDecide * steps +
                            kStepsToDecideARule * static_cast<double>(size));
    comparer.decide(end);
  }
  Comparison comparison = options.up_to ? up_to_length(comparer, *options.up_to, options)
                                        : search(comparer, size, options, steps, end);
  if (options.approximation && comparer.has_languages()) {
    const Deadline deadline(0.25 * steps);
    measure_approximation(left, right, options, options.up_to ? cap() : end, comparison);
  }
  return comparison;
}

}  // namespace stomata::analysis
