#pragma once

#include <set>
#include <string>
#include <vector>

#include "stomata/formats/words.hpp"

namespace stomata::cli {

/// The notes on symbols outside an alphabet. Each symbol is named once, and only the first few.
class UnknownSymbols {
 public:
  explicit UnknownSymbols(const formats::Alphabet& alphabet) : alphabet_(&alphabet) {}

  /// The unknown symbols of a word, in order. Several threads may call this at once.
  [[nodiscard]] std::vector<Symbol> find(const Word& word) const;

  void note(const Symbol& symbol);

 private:
  [[nodiscard]] std::string hint(const Symbol& symbol) const;

  const formats::Alphabet* alphabet_;
  std::set<Symbol> noted_;
};

}  // namespace stomata::cli
