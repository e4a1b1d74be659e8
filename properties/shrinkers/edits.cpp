#include "stomata/properties/shrinkers/edits.hpp"

#include <algorithm>

#include "stomata/reference/computable/metering/spending.hpp"

namespace stomata::properties {

Instance& Edits::copy() {
  reference::spend(256);  // The copies of a large instance can outlast a deadline.
  return copies_.emplace_back(original_);
}

void Edits::also_without(const std::optional<Symbol>& symbol) {
  const Instance edited = last();
  for (std::size_t word = 0; word < edited.words.size(); ++word) {
    for (std::size_t place = 0; place < edited.words[word].size(); ++place) {
      if (edited.words[word][place] != symbol) continue;
      erase_at(copies_.emplace_back(edited).words[word], place);
    }
  }
}

void Edits::replace_in_words(const Symbol& symbol, const std::optional<Symbol>& by) {
  for (Word& word : last().words) {
    if (by) {
      std::ranges::replace(word, symbol, *by);
    } else {
      std::erase(word, symbol);
    }
  }
}

}  // namespace stomata::properties
