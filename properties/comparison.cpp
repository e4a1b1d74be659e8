#include "stomata/properties/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <future>

#include "stomata/properties/agreement.hpp"
#include "stomata/reference/descriptions/error.hpp"

namespace stomata::properties {
namespace {

constexpr std::size_t kDefaultWords = 4096;
constexpr std::size_t kLongestDefault = 8;
constexpr std::size_t kWordsPerJob = 64;

/// The word at that place in shortlex order: the place, written in bijective numeration.
Word word_at(std::size_t place, const std::vector<Symbol>& alphabet) {
  Word word;
  for (; place > 0; place = (place - 1) / alphabet.size()) {
    word.push_back(alphabet[(place - 1) % alphabet.size()]);
  }
  std::ranges::reverse(word);
  return word;
}

void require_few_enough(std::size_t alphabet_size, std::size_t up_to, std::size_t max_words) {
  if (count_words(alphabet_size, up_to) <= max_words) return;
  std::size_t fits = 0;
  for (std::size_t step = up_to; step > 0; step /= 2) {
    while (step < up_to - fits && count_words(alphabet_size, fits + step) <= max_words)
      fits += step;
  }
  throw InputError(
      fmt::format("there are more than {} words up to length {} over {} symbols; compare up to "
                  "length {} or less",
                  max_words, up_to, alphabet_size, fits));
}

/// An answer as the bounds it puts on the true weight.
struct Side {
  Side(const AnySemiring& semiring, const WeightAnswer& answer)
      : exact(answer.status == Status::exact),
        accepted(!is_zero(semiring, answer)),
        rejected(exact && !accepted) {}

  bool exact;
  bool accepted;
  bool rejected;
};

void classify(ComparedWord& row, const AnySemiring& left_semiring,
              const AnySemiring& right_semiring) {
  const Side left(left_semiring, row.left.answer);
  const Side right(right_semiring, row.right.answer);
  row.rejected = left.rejected && right.rejected;
  row.difference = [&] {
    if (row.rejected) return Difference::equal;
    if (left.rejected && right.accepted) return Difference::gained;
    if (left.accepted && right.rejected) return Difference::lost;
    if (!left.accepted || !right.accepted) return Difference::undecided;
    if (&left_semiring != &right_semiring) return Difference::equal;
    const auto order = left_semiring.compare_shown(row.left.answer.weight, row.right.answer.weight);
    if (std::is_lt(order) && left.exact) return Difference::greater;
    if (std::is_gt(order) && right.exact) return Difference::smaller;
    return left.exact && right.exact ? Difference::equal : Difference::undecided;
  }();
}

void weigh(std::vector<ComparedWord>& rows, const Solver& left, const Solver& right,
           std::size_t jobs) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < rows.size(); i = next++) {
      rows[i].left = left.weight(rows[i].word);
      rows[i].right = right.weight(rows[i].word);
      classify(rows[i], left.semiring(), right.semiring());
    }
  };
  std::vector<std::future<void>> workers;
  for (std::size_t job = 1; job < std::min(jobs, rows.size()); ++job) {
    workers.push_back(std::async(std::launch::async, work));
  }
  work();
  for (auto& worker : workers) worker.get();
}

bool breaks_promise(Difference difference, const ComparisonOptions& options) {
  const bool fell = difference == Difference::lost || difference == Difference::smaller;
  const bool rose = difference == Difference::gained || difference == Difference::greater;
  return (options.total && fell) || (options.injective && rose);
}

void record(Comparison& comparison, const ComparedWord& row, const ComparisonOptions& options) {
  ++comparison.words;
  ++comparison.counts[row.difference];
  comparison.shortest.try_emplace(row.difference, row);
  if (row.left.answer.status == Status::partial || row.right.answer.status == Status::partial) {
    ++comparison.partial;
  }
  if (row.left.confirmed() && row.right.confirmed()) ++comparison.confirmed;
  if (row.left.disagreement || row.right.disagreement) comparison.disagreements.push_back(row);
  if (!comparison.violation && breaks_promise(row.difference, options)) comparison.violation = row;
  if (options.on_word) options.on_word(row);
}

}  // namespace

std::string_view show(Difference difference) {
  switch (difference) {
    case Difference::equal:
      return "equal";
    case Difference::gained:
      return "gained";
    case Difference::lost:
      return "lost";
    case Difference::greater:
      return "greater";
    case Difference::smaller:
      return "smaller";
    case Difference::undecided:
      break;
  }
  return "undecided";
}

std::size_t count_words(std::size_t alphabet_size, std::size_t length) {
  if (alphabet_size == 0) return 1;
  if (alphabet_size == 1) return length == SIZE_MAX ? SIZE_MAX : length + 1;
  std::size_t count = 1;
  for (std::size_t i = 0; i < length; ++i) {
    if (count > (SIZE_MAX - 1) / alphabet_size) return SIZE_MAX;
    count = count * alphabet_size + 1;
  }
  return count;
}

std::size_t default_length(std::size_t alphabet_size) {
  std::size_t length = kLongestDefault;
  while (length > 1 && count_words(alphabet_size, length) > kDefaultWords) --length;
  return length;
}

Comparison compare(const Solver& left, const Solver& right, const ComparisonOptions& options) {
  if (options.shard >= options.shards) {
    throw InputError(fmt::format("shard {} is not below the number of shards, {}", options.shard,
                                 options.shards));
  }
  Comparison comparison{.alphabet = left.alphabet()};
  comparison.alphabet.insert(right.alphabet().begin(), right.alphabet().end());
  const std::vector<Symbol> alphabet(comparison.alphabet.begin(), comparison.alphabet.end());
  comparison.up_to = options.up_to.value_or(default_length(alphabet.size()));
  comparison.languages_only = &left.semiring() != &right.semiring();
  require_few_enough(alphabet.size(), comparison.up_to, options.max_words);

  const std::size_t words = count_words(alphabet.size(), comparison.up_to);
  const std::size_t batch = options.jobs > 1 ? options.jobs * kWordsPerJob : 1;
  std::vector<ComparedWord> rows;
  for (std::size_t place = options.shard; place < words; rows.clear()) {
    if (place > 0 && options.enough && options.enough()) {
      comparison.ended_early = true;
      comparison.up_to = word_at(place, alphabet).size() - 1;
      break;
    }
    for (; place < words && rows.size() < batch; place += std::min(options.shards, words)) {
      rows.push_back({.word = word_at(place, alphabet)});
    }
    weigh(rows, left, right, options.jobs);
    for (const ComparedWord& row : rows) record(comparison, row, options);
  }
  return comparison;
}

}  // namespace stomata::properties
