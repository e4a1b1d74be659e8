#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "stomata/properties/solver.hpp"

namespace stomata::properties {

/// The right weight of a word, seen from the left one. A word is `gained` if only its left weight
/// is zero; `greater` and `smaller` are in the semiring's order, with neither weight zero. A
/// partial answer is a lower bound: it settles a difference only by exceeding an exact answer.
enum class Difference { equal, gained, lost, greater, smaller, undecided };

[[nodiscard]] std::string_view show(Difference difference);

struct ComparedWord {
  Word word{};
  Checked<WeightAnswer> left{};
  Checked<WeightAnswer> right{};
  Difference difference = Difference::undecided;
  bool rejected = false;  ///< Both weights are exactly zero.
};

struct ComparisonOptions {
  std::optional<std::size_t> up_to{};  ///< The greatest length. Nothing is `default_length`.
  std::size_t jobs = 1;
  std::size_t max_words = 5'000'000;
  /// Only the words whose place in shortlex order, from 0, is `shard` modulo `shards`.
  std::size_t shard = 0;
  std::size_t shards = 1;
  bool total = false;      ///< Thm. 34 (i) promises that no word is lost or smaller.
  bool injective = false;  ///< Thm. 34 (ii) promises that no word is gained or greater.
  /// Sees every word, in shortlex order and on the calling thread, while the comparison runs.
  std::function<void(const ComparedWord&)> on_word{};
  /// Asked now and then, once the empty word is done. If it says so, the comparison ends early.
  std::function<bool()> enough{};
};

struct Comparison {
  std::set<Symbol> alphabet{};  ///< The union of the two alphabets.
  std::size_t up_to = 0;
  bool ended_early = false;  ///< `up_to` is the last complete length; some longer words may count.
  /// The semirings differ, so that words are only compared by whether their weight is zero.
  bool languages_only = false;

  std::size_t words = 0;
  std::size_t partial = 0;    ///< Words with a partial answer on either side.
  std::size_t confirmed = 0;  ///< Words whose two answers are both `Checked::confirmed`.
  std::map<Difference, std::size_t> counts{};     ///< Has only the differences that occur.
  std::map<Difference, ComparedWord> shortest{};  ///< The first word of each, in shortlex order.

  std::vector<ComparedWord> disagreements{};  ///< Where the engines disagree, on either side.
  std::optional<ComparedWord> violation{};    ///< The first word that breaks a promise.
};

/// The number of words of length at most `length`, or SIZE_MAX if it is larger.
[[nodiscard]] std::size_t count_words(std::size_t alphabet_size, std::size_t length);

/// The greatest length, between 1 and 8, that gives no more than about 4,000 words.
[[nodiscard]] std::size_t default_length(std::size_t alphabet_size);

/// Weighs every word up to a length on both sides. Throws InputError, naming a length that would
/// do, if these are more than `max_words`.
[[nodiscard]] Comparison compare(const Solver& left, const Solver& right,
                                 const ComparisonOptions& options = {});

}  // namespace stomata::properties
