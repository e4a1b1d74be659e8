#pragma once

#include <array>
#include <deque>
#include <optional>

#include "stomata/analysis/comparison/examiner.hpp"
#include "stomata/analysis/comparison/tally.hpp"

namespace stomata::analysis {

/// The stages of a comparison, and their shared state. comparison.cpp chooses among them. Each
/// stage stops when the enclosing Deadline passes, or when the clock reaches its `end`.
class Comparer {
 public:
  using Time = Deadline::Clock::time_point;
  static constexpr Time kNever = Time::max();
  /// How far `sweep` may go.
  struct Stretch {
    std::size_t length = SIZE_MAX;
    std::size_t words = SIZE_MAX;  ///< Pause after this many words, even within a length.
    bool whole_lengths = false;    ///< Leave out a length that exceeds `words`.
    bool rows = true;              ///< Weigh even the words known to be equal.
    bool until_difference = false;
    Time end = kNever;
  };

  /// Without `by_languages`, the sides' languages are not built: membership is known only by
  /// weighing, and `decide` does nothing.
  Comparer(const Solver& left, const Solver& right, const ComparisonOptions& options,
           bool by_languages);

  void decide(Time end);
  /// Tries to prove two context-free languages equal, in so many steps.
  void prove_equal(double steps, Time end);
  /// Weighs the words that the decisions have found, on both sides.
  void confirm_witnesses(Time end);
  void weigh_corpus();
  /// Goes on through the words by length. False if it stopped for lack of steps or time.
  bool sweep(const Stretch& stretch);
  /// The greatest length, at most `length`, up to which a sweep has no more than that many words.
  [[nodiscard]] std::size_t length_within(std::size_t length, std::size_t words);
  /// Whether a sweep to that length would have at most so many words, if they keep growing as they
  /// have so far.
  [[nodiscard]] bool can_reach(std::size_t length, std::size_t words) const;
  /// Tries a word for each terminal and each rule of both sides, or fewer if `until_difference` and
  /// one differs.
  void cover(bool until_difference, Time end);

  /// Tries so many longer words, or fewer if `until_difference` and one differs.
  void probe(std::size_t count, bool until_difference, Time end);
  /// Shrinks the witness, and has both engines weigh it.
  void shrink_witness(Time end);

  [[nodiscard]] const Comparison& so_far() const { return tally_.so_far(); }
  [[nodiscard]] const Decisions& decisions() const { return decisions_; }
  [[nodiscard]] std::size_t agree_below() const { return tally_.agree_below(decisions_, ended_); }
  /// Includes a difference whose witness is not yet shrunk.
  [[nodiscard]] bool has_difference() const { return so_far().witness || unshrunk_; }
  [[nodiscard]] bool has_languages() const { return languages_[0] && languages_[1]; }
  /// The length of the shortest word that a side may have. SIZE_MAX if neither has any.
  [[nodiscard]] std::size_t least_length(Time end);
  [[nodiscard]] Comparison conclude() const;
  Examiner& examiner() { return examiner_; }
  Tally& tally() { return tally_; }

 private:
  [[nodiscard]] Sweep fresh_sweep();
  [[nodiscard]] Limits limits_until(Time end) const;
  [[nodiscard]] Question question(const KnownWord& candidate, bool thorough) const;
  /// Weighs and counts the words in `waiting_`. False if it had to stop early.
  bool take_waiting(const Stretch& stretch);
  /// Whether the sweep has counted that word.
  [[nodiscard]] bool has_taken(const Letters& word) const;
  /// Weighs and counts a word ahead of the sweep. False if it ran out of steps or stayed undecided.
  bool try_word(const KnownWord& candidate, bool until_difference, Time end);
  [[nodiscard]] double steps_per_probe() const;
  void advance(std::size_t words) const;

  const ComparisonOptions& options_;
  Limits limits_;
  std::array<std::shared_ptr<const Model>, 2> models_;
  std::size_t size_;
  Tally tally_;
  std::vector<Symbol> alphabet_;
  Examiner examiner_;
  std::array<std::optional<optimized::Language>, 2> languages_;
  bool words_suffice_ = false;  // A word that both sides have cannot differ.
  Decisions decisions_;
  std::optional<Sweep> sweep_;
  std::deque<KnownWord> waiting_;  // Of the sweep's current length.
  std::vector<double> totals_;     // How many words the sweep had at the end of each length.
  double swept_ = 0;
  std::array<bool, 2> ended_{};
  std::optional<KnownWord> unshrunk_;
  std::optional<std::array<RuleCoverage, 2>> coverage_;
};

}  // namespace stomata::analysis
