#include "stomata/properties/generators/words.hpp"

namespace stomata::properties {
namespace {

enum class Edit { insert, erase, replace, exchange, repeat };

void edit(Dice& dice, Word& word, const Symbol& symbol) {
  if (word.empty()) return word.push_back(symbol);
  const std::size_t place = dice.below(word.size());
  switch (static_cast<Edit>(dice.below(5))) {
    case Edit::insert:
      dice.insert(word, symbol);
      break;
    case Edit::erase:
      word.erase(word.begin() + static_cast<std::ptrdiff_t>(place));
      break;
    case Edit::replace:
      word[place] = symbol;
      break;
    case Edit::exchange:
      std::swap(word[place], word[(place + 1) % word.size()]);
      break;
    case Edit::repeat:
      word.insert(word.begin() + static_cast<std::ptrdiff_t>(place), Symbol(word[place]));
      break;
  }
}

}  // namespace

std::vector<Symbol> letters(std::size_t count, char first) {
  std::vector<Symbol> symbols;
  for (char letter = first; symbols.size() < count; ++letter) symbols.emplace_back(1, letter);
  return symbols;
}

std::vector<Symbol> numbered(std::size_t count, const std::string& stem) {
  std::vector<Symbol> symbols;
  while (symbols.size() < count) symbols.push_back(stem + std::to_string(10 + symbols.size()));
  return symbols;
}

Word near_miss(Dice& dice, Word word, const std::vector<Symbol>& alphabet) {
  const std::size_t longest = std::max(kLongestWord, word.size());
  for (std::size_t edits = dice.percent(25) ? 2 : 1; edits > 0; --edits) {
    edit(dice, word, alphabet.empty() || dice.percent(3) ? "z" : dice.pick(alphabet));
  }
  if (word.size() > longest) word.resize(longest);
  return word;
}

}  // namespace stomata::properties
