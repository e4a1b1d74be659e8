#include "stomata/analysis/words/texts.hpp"

namespace stomata::analysis {

void TextQueue::add(FoundWord found) {
  Word first = found.word;
  std::vector<std::size_t> places(first.size());
  waiting_.emplace(std::move(first), Entry{std::move(found), std::move(places)});
}

std::optional<FoundWord> TextQueue::take_before(const Word* bound) {
  if (waiting_.empty() || (bound != nullptr && *bound < waiting_.begin()->first))
    return std::nullopt;
  auto node = waiting_.extract(waiting_.begin());
  auto& [found, places] = node.mapped();
  FoundWord text{node.key(), found.weight};
  for (std::size_t i = places.size(); i-- > 0;) {
    const CharacterSet& members = classes_->members().at(found.word[i]);
    places[i] = (places[i] + 1) % members.size();
    node.key()[i] = utf8_of(members.at(places[i]));
    if (places[i] == 0) continue;
    waiting_.insert(std::move(node));
    break;
  }
  return text;
}

Word random_text(const CharacterClasses& classes, Word word, std::mt19937_64& random) {
  for (Symbol& symbol : word) {
    const CharacterSet& members = classes.members().at(symbol);
    symbol = utf8_of(members.at(random() % members.size()));
  }
  return word;
}

Word plain_text(const CharacterClasses& classes, Word word) {
  constexpr std::array<CharacterSet::Range, 4> kPreferred{
      {{'a', 'z'}, {'0', 'Z'}, {' ', '~'}, {0xA1, 0xD7FF}}};
  for (Symbol& symbol : word) {
    const CharacterSet& members = classes.members().at(symbol);
    for (const auto& [first, last] : kPreferred) {
      const CharacterSet common = members - (members - CharacterSet::of(first, last));
      if (common.size() == 0) continue;
      symbol = utf8_of(common.at(0));
      break;
    }
  }
  return word;
}

}  // namespace stomata::analysis
