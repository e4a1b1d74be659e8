#include "stomata/analysis/comparison/comparer.hpp"

#include <algorithm>
#include <cmath>

#include "stomata/analysis/comparison/effort.hpp"
#include "stomata/analysis/comparison/prober.hpp"
#include "stomata/analysis/proofs/equality.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

using Clock = Deadline::Clock;

constexpr std::size_t kWordsPerJob = 64;
/// Up to this many words over the alphabet, the reference also checks those in neither language.
constexpr std::size_t kFewWords = 4096;
constexpr double kSecondsPerProbe = 0.5;
constexpr double kStepsPerProbeAndRule = 50;
constexpr double kSecondsToShrink = 2;
constexpr double kSecondsToConfirm = 0.25;
/// What it takes to list and count a word, beside the steps of the engines.
constexpr std::size_t kStepsPerWord = 16;

Comparison blank(const Solver& left, const Solver& right) {
  Comparison comparison{.alphabet = left.alphabet(),
                        .languages_only = &left.semiring() != &right.semiring()};
  comparison.alphabet.insert(right.alphabet().begin(), right.alphabet().end());
  return comparison;
}

}  // namespace

Comparer::Comparer(const Solver& left, const Solver& right, const ComparisonOptions& options,
                   bool by_languages)
    : options_(options),
      limits_(left.limits()),
      models_{left.model(), right.model()},
      size_(left.size() + right.size()),
      tally_(options, blank(left, right)),
      alphabet_(so_far().alphabet.begin(), so_far().alphabet.end()),
      examiner_(left, right, by_languages ? options.checking_seconds : HUGE_VAL, options.jobs) {
  if (options.shard >= options.shards)
    throw InputError("the shard is not below the number of shards");
  for (std::size_t side = 0; by_languages && side < 2; ++side) {
    try {
      languages_[side] = (side == 0 ? left : right).language(alphabet_);
    } catch (const GaveUp&) {
      continue;  // Its weights will say why.
    }
    if (languages_[side]) languages_[side]->seed(options.seed);
    if (languages_[side] && languages_[side]->unweighted()) examiner_.set_unweighted(side);
  }
  words_suffice_ =
      has_languages() &&
      (so_far().languages_only || (languages_[0]->unweighted() && languages_[1]->unweighted()));
  sweep_ = fresh_sweep();
}

Sweep Comparer::fresh_sweep() {
  if (!has_languages()) return {{}, alphabet_.size()};
  return {{&*languages_[0], &*languages_[1]}, alphabet_.size()};
}

Limits Comparer::limits_until(Time end) const {
  Limits limits = limits_;
  if (end == kNever) return limits;
  const std::chrono::duration<double> left = end - Clock::now();
  limits.seconds = std::min(limits.seconds, left.count());
  return limits;
}

Question Comparer::question(const KnownWord& candidate, bool thorough) const {
  return {spell(candidate.word, alphabet_), candidate.member, thorough};
}

void Comparer::advance(std::size_t words) const {
  if (options_.on_progress) options_.on_progress(words);
}

void Comparer::decide(Time end) {
  if (!has_languages()) return;
  decisions_ =
      analysis::decide(*languages_[0], *languages_[1], so_far().languages_only, limits_, end);
  if (const auto& known = decisions_.reweighted) {
    examiner_.set_difference(spell(known->first, alphabet_), known->second);
  }
}

void Comparer::prove_equal(double steps, Time end) try {
  const std::array wanted{!decisions_.none_lost, !decisions_.none_gained};
  if (!models_[0] || !models_[1] || !has_languages() || options_.approximation ||
      has_difference() || !decisions_.witnesses.empty() || !(wanted[0] || wanted[1]) ||
      !(needs_induction(*models_[0]) || needs_induction(*models_[1])))
    return;
  const Deadline deadline(end);
  if (!prove_inclusions({models_[0], {}}, {models_[1], {}}, wanted, steps, limits_)) return;
  decisions_.none_lost = decisions_.none_gained = true;
  if (words_suffice_) decisions_ = {true, true, true, true, {}, {}, SIZE_MAX};
} catch (const Overdue&) {
  // The search goes on without a proof.
} catch (const GaveUp&) {
}

void Comparer::confirm_witnesses(Time end) {
  for (const KnownWord& witness : decisions_.witnesses) {
    if (has_taken(witness.word) || tally_.has_further(witness.word)) continue;
    const auto weigh = [&](bool thorough) {
      const Deadline deadline(4 * steps_per_probe());
      return examiner_.examine(question(witness, thorough), end);
    };
    std::optional<ComparedWord> row = weigh(true);
    // A very long word may be known to differ, and yet take long to weigh.
    if (!row) row = weigh(false);
    if (!row) continue;
    if (row->difference == Difference::equal && row->digits == 0 && !row->left.disagreement) {
      row->left.disagreement = "the sides were decided to differ on this word, but do not";
    }
    tally_.add_further(witness.word, *row);
  }
}

void Comparer::weigh_corpus() {
  const std::vector<Word>& corpus = *options_.corpus;
  const std::size_t batch = options_.jobs > 1 ? options_.jobs * kWordsPerJob : 1;
  for (std::size_t place = options_.shard; place < corpus.size();) {
    std::vector<Question> questions;
    for (; place < corpus.size() && questions.size() < batch; place += options_.shards) {
      questions.push_back({.word = corpus[place], .thorough = true});
    }
    for (const ComparedWord& row : examiner_.examine(questions, kNever)) tally_.add(row);
    advance(questions.size());
  }
}

bool Comparer::take_waiting(const Stretch& stretch) {
  const std::size_t batch = options_.jobs > 1 ? options_.jobs * kWordsPerJob : 1;
  std::erase_if(waiting_, [&](const KnownWord& one) { return tally_.has_further(one.word); });
  while (!waiting_.empty()) {
    if (so_far().swept && options_.enough && options_.enough()) return false;
    std::vector<Question> questions;
    for (std::size_t i = 0; i < std::min(batch, waiting_.size()); ++i) {
      // The first difference is confirmed by weighing, even if membership already shows it.
      const bool news = !so_far().witness && waiting_[i].member[0] != waiting_[i].member[1];
      if (news) examiner_.grant(kSecondsToConfirm);
      questions.push_back(question(waiting_[i], news || (stretch.rows && examiner_.checks())));
    }
    const std::vector<ComparedWord> rows = examiner_.examine(questions, stretch.end);
    for (const ComparedWord& row : rows) {
      tally_.add(row);
      waiting_.pop_front();
    }
    advance(rows.size());
    if (rows.size() < questions.size()) return false;
  }
  return true;
}

bool Comparer::sweep(const Stretch& stretch) try {
  Sweep& sweep = *sweep_;
  std::size_t taken = 0;
  while (sweep.length() <= stretch.length && !(ended_[0] && ended_[1])) {
    if (stretch.until_difference && so_far().witness &&
        so_far().witness->word.size() <= sweep.length()) {
      break;
    }
    if (so_far().swept && is_over(stretch.end)) return false;
    const bool every_word = stretch.rows && examiner_.checks() &&
                            count_words(alphabet_.size(), sweep.length()) <= kFewWords;
    // A listing that is cut off cannot be resumed, so it may overrun `end` by a second.
    const auto list_limits = [&] {
      Limits limits = limits_until(stretch.end);
      limits.seconds = std::min(limits_.seconds, limits.seconds + 1);
      return limits;
    };
    Budget budget(list_limits());
    while (std::optional<KnownWord> candidate = sweep.next(budget, every_word)) {
      const std::size_t furthest = stretch.end == kNever ? stretch.length : sweep.length();
      if (!sweep.failure().empty() &&
          count_words(alphabet_.size(), furthest) > options_.max_words) {
        waiting_.push_back(std::move(*candidate));
        return false;
      }
      const bool both = candidate->member[0] == true && candidate->member[1] == true;
      if (candidate->member[0] != false || candidate->member[1] != false) {
        ++taken;
        ++swept_;
      }
      const bool due = tally_.in_shard(candidate->word) && !tally_.has_further(candidate->word);
      if (due && both && words_suffice_ && !stretch.rows) {
        tally_.add_equal(sweep.length());
      } else if (due) {
        waiting_.push_back(std::move(*candidate));
      }
      Budget(Limits::none()).spend(kStepsPerWord);
      if (stretch.whole_lengths && taken <= stretch.words) continue;
      if (stretch.whole_lengths && so_far().accepted > 0) return true;
      if (waiting_.size() >= options_.jobs * kWordsPerJob || taken % kFewWords == 0 ||
          taken > stretch.words) {
        if (!take_waiting(stretch)) return false;
        if (taken > stretch.words || (stretch.until_difference && so_far().witness &&
                                      so_far().witness->word.size() <= sweep.length())) {
          return true;
        }
        if (is_over(stretch.end)) return false;
        if (!stretch.rows && words_suffice_) advance(kFewWords);
        budget = Budget(list_limits());
      }
    }
    if (!take_waiting(stretch)) return false;
    tally_.complete(sweep.length());
    totals_.push_back(swept_);
    sweep.lengthen();
    ended_ = {sweep.has_ended(0), sweep.has_ended(1)};
  }
  return true;
} catch (const Overdue&) {
  return false;
}

std::size_t Comparer::length_within(std::size_t length, std::size_t words) {
  if (count_words(alphabet_.size(), length) <= words) return length;
  std::size_t taken = 0;
  for (Sweep trial = fresh_sweep(); trial.length() <= length && !trial.has_ended();
       trial.lengthen()) {
    Budget budget(limits_);
    while (trial.follows_languages() && taken <= words && trial.next(budget)) ++taken;
    if (!trial.follows_languages()) taken = count_words(alphabet_.size(), trial.length());
    if (!trial.failure().empty() && (taken > words || options_.shards > 1)) {
      throw GaveUp("the words could not be listed, as " + trial.failure());
    }
    if (taken > words) return std::max<std::size_t>(trial.length(), 1) - 1;
  }
  return length;
}

bool Comparer::can_reach(std::size_t length, std::size_t words) const {
  constexpr std::size_t kSpan = 4;  // Many languages have words of only every second length.
  if (totals_.size() <= kSpan) return true;
  const double growth = (1 + totals_.back()) / (1 + totals_[totals_.size() - 1 - kSpan]);
  const auto spans = static_cast<double>(length + 1 - std::min(length + 1, totals_.size())) / kSpan;
  return totals_.back() * std::pow(growth, spans) <= static_cast<double>(words);
}

std::size_t Comparer::least_length(Time end) try {
  if (!has_languages()) return 0;
  Budget budget(limits_until(end));
  return std::min(languages_[0]->least_length(budget), languages_[1]->least_length(budget));
} catch (const GaveUp&) {
  return 0;
} catch (const Overdue&) {
  return 0;
}

bool Comparer::has_taken(const Letters& word) const {
  if (word.size() != sweep_->length()) return word.size() < sweep_->length();
  return waiting_.empty() ? word <= sweep_->last() : word < waiting_.front().word;
}

double Comparer::steps_per_probe() const {
  return (kSecondsPerProbe * kStepsPerSecond + kStepsPerProbeAndRule * static_cast<double>(size_)) *
         limits_.effort;
}

bool Comparer::try_word(const KnownWord& candidate, bool until_difference, Time end) {
  if (tally_.has_further(candidate.word) || has_taken(candidate.word)) return true;
  std::optional<ComparedWord> row;
  {
    const Deadline deadline(examiner_.checks_all() ? HUGE_VAL : steps_per_probe());
    row = examiner_.examine(question(candidate, examiner_.checks()), end);
  }
  if (!row || row->difference == Difference::undecided) {
    if (!is_over(end)) tally_.set_aside();
    return false;
  }
  if (until_difference && differs(row->difference)) {
    unshrunk_ = candidate;
  } else {
    tally_.add_further(candidate.word, *row);
  }
  advance(1);
  return true;
}

void Comparer::cover(bool until_difference, Time end) {
  if (!languages_[0] && !languages_[1]) return;
  auto& coverage = coverage_.emplace();
  std::array<bool, 2> open{languages_[0].has_value(), languages_[1].has_value()};
  std::array<bool, 2> missed{};
  // The side that has used fewer steps goes next, so that a costly side cannot starve the other.
  std::array<double, 2> spent{};
  while ((open[0] || open[1]) && !is_over(end) && !(until_difference && has_difference())) {
    const std::size_t side = open[0] && (!open[1] || spent[0] <= spent[1]) ? 0 : 1;
    RuleCoverage& own = coverage[side];
    const Deadline deadline(HUGE_VAL);
    try {
      Budget budget(limits_until(end));
      if (own.rules == 0) own.rules = languages_[side]->useful_rules(budget);
      const std::optional<optimized::CoveringWord> found = languages_[side]->cover(budget);
      budget.check();
      if (!found || !found->for_terminal) own.every_terminal = own.every_terminal || !missed[side];
      open[side] = found.has_value();
      own.every_rule = !found && !missed[side];
      if (!found) continue;
      KnownWord candidate{found->word};
      if (languages_[side]->exact()) candidate.member[side] = true;
      if (try_word(candidate, until_difference, end)) {
        own.used += found->new_rules;
      } else {
        missed[side] = true;
      }
    } catch (const GaveUp&) {
      open[side] = false;
    } catch (const Overdue&) {
      open[side] = false;
    }
    spent[side] += deadline.spent();
  }
}

void Comparer::probe(std::size_t count, bool until_difference, Time end) {
  const auto pointer = [](auto& language) { return language ? &*language : nullptr; };
  Prober prober({pointer(languages_[0]), pointer(languages_[1])}, size_, options_.seed);
  const std::size_t begun = sweep_->length();
  for (; count > 0 && !(until_difference && has_difference()) && !is_over(end); --count) {
    const std::optional<KnownWord> probe = prober.next(begun, limits_until(end));
    if (!probe) return;
    if (!try_word(*probe, until_difference, end)) prober.avoid(probe->word.size());
  }
}

void Comparer::shrink_witness(Time end) {
  if (!unshrunk_) return;
  const std::size_t least = agree_below();
  const auto still_differs = [&](const Letters& word) {
    if (word.size() < least) return false;
    const std::optional<ComparedWord> row = examiner_.examine(question({word}, false), end);
    return row && differs(row->difference);
  };
  const Letters shorter = [&] {
    const Deadline deadline(kSecondsToShrink * kStepsPerSecond);
    return shrink(unshrunk_->word, still_differs, end);
  }();
  if (shorter != unshrunk_->word) unshrunk_ = {shorter};
  examiner_.grant(2 * kSecondsToConfirm);
  if (const auto row = examiner_.examine(question(*unshrunk_, true), kNever)) {
    tally_.add_further(shorter, *row);
  }
}

Comparison Comparer::conclude() const {
  Comparison whole = tally_.conclude(decisions_, ended_);
  whole.coverage = coverage_;
  for (const KnownWord& witness : decisions_.witnesses) {
    if (has_taken(witness.word) || tally_.has_further(witness.word)) continue;
    if (!whole.witness && !(whole.beyond && whole.beyond->size() <= witness.word.size())) {
      whole.beyond = spell(witness.word, alphabet_);
    }
    // A difference that was decided but could not be weighed is no agreement.
    const bool forbidden = (options_.total && witness.member[1] == false) ||
                           (options_.injective && witness.member[0] == false);
    if (whole.conclusion == Conclusion::held
            ? forbidden
            : whole.conclusion == Conclusion::equal && !options_.up_to) {
      whole.conclusion = Conclusion::unknown;
      whole.unbounded = false;
    }
  }
  return whole;
}

}  // namespace stomata::analysis
