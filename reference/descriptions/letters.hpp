#pragma once

#include <string>
#include <vector>

#include "stomata/reference/descriptions/word.hpp"

namespace stomata {

/// A word as the places of its symbols in some sorted alphabet, which makes it cheap to order.
using Letters = std::u32string;

/// Shorter words first, and then by their symbols' bytes.
template <class Sequence>
[[nodiscard]] bool shortlex_less(const Sequence& a, const Sequence& b) {
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

[[nodiscard]] inline Word spell(const Letters& letters, const std::vector<Symbol>& alphabet) {
  Word word;
  word.reserve(letters.size());
  for (const char32_t letter : letters) word.push_back(alphabet[letter]);
  return word;
}

}  // namespace stomata
