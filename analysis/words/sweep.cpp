#include "stomata/analysis/words/sweep.hpp"

#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {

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

void Sweep::fetch(Budget& budget) try {
  for (std::size_t side = 0; side < languages_.size(); ++side) {
    Cursor& cursor = cursors_[side];
    if (!cursor.fetched) cursor.word = languages_[side]->word_at(length_, cursor.place, budget);
    cursor.fetched = true;
  }
} catch (const GaveUp& limit) {
  failure_ = limit.what();
  languages_.clear();
}

std::optional<Letters> Sweep::next_over_alphabet() const {
  if (alphabet_size_ == 0 && length_ > 0) return std::nullopt;
  if (!last_) return Letters(length_, 0);
  Letters word = *last_;
  for (std::size_t i = length_; i-- > 0; word[i] = 0) {
    if (++word[i] < alphabet_size_) return word;
  }
  return std::nullopt;
}

std::optional<KnownWord> Sweep::next(Budget& budget, bool every_word) {
  fetch(budget);
  std::optional<Letters> word;
  if (every_word || languages_.empty()) word = next_over_alphabet();
  for (std::size_t side = 0; side < languages_.size(); ++side) {
    const std::optional<Letters>& own = cursors_[side].word;
    if (own && (!word || *own < *word)) word = own;
  }
  if (!word) return std::nullopt;
  last_ = word;
  KnownWord candidate{std::move(*word)};
  for (std::size_t side = 0; side < languages_.size(); ++side) {
    Cursor& cursor = cursors_[side];
    const bool listed = cursor.word == candidate.word;
    if (!listed || languages_[side]->exact()) candidate.member[side] = listed;
    if (listed) cursor = {cursor.place + 1};
  }
  return candidate;
}

void Sweep::lengthen() {
  ++length_;
  cursors_ = {};
  last_.reset();
}

bool Sweep::has_ended(std::size_t side) const {
  if (alphabet_size_ == 0) return length_ > 0;
  return side < languages_.size() && languages_[side]->ends_before(length_);
}

bool Sweep::has_ended() const { return has_ended(0) && (languages_.size() < 2 || has_ended(1)); }

}  // namespace stomata::analysis
