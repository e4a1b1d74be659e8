#pragma once

#include <random>

#include "stomata/analysis/words/words.hpp"

// A word of a model of text stands for each text that has a character of each of its classes.
namespace stomata::analysis {

/// Takes words in order, and gives their texts in order. A word is the least of its texts, so what
/// comes before the next word is known.
class TextQueue {
 public:
  explicit TextQueue(const CharacterClasses& classes) : classes_(&classes) {}

  void add(FoundWord found);
  /// The least text, if it comes before `bound`, or if that is null.
  [[nodiscard]] std::optional<FoundWord> take_before(const Word* bound);

 private:
  struct Entry {
    FoundWord found;
    std::vector<std::size_t> places;  // Of each character in its class.
  };

  const CharacterClasses* classes_;
  std::map<Word, Entry> waiting_;  // By their next text. All have one length.
};

/// One of the word's texts, drawn evenly.
[[nodiscard]] Word random_text(const CharacterClasses& classes, Word word, std::mt19937_64& random);
/// The text that is easiest to read: of letters and digits, or else of what is printable.
[[nodiscard]] Word plain_text(const CharacterClasses& classes, Word word);

}  // namespace stomata::analysis
