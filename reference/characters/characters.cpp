#include "stomata/reference/characters/characters.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <bit>
#include <set>

#include "stomata/reference/limits/budget.hpp"

namespace stomata {

CharacterSet::CharacterSet(std::vector<Range> ranges) {
  std::ranges::sort(ranges);
  for (const Range& range : ranges) {
    if (ranges_.empty() || range.first > ranges_.back().second + 1) ranges_.push_back(range);
    ranges_.back().second = std::max(ranges_.back().second, range.second);
  }
}

CharacterSet CharacterSet::of(char32_t first, char32_t last) {
  return CharacterSet(std::vector{Range{first, last}});
}

CharacterSet CharacterSet::all() { return of(0, kLast) - of(0xD800, 0xDFFF); }

CharacterSet CharacterSet::operator|(const CharacterSet& other) const {
  std::vector<Range> both = ranges_;
  both.insert(both.end(), other.ranges_.begin(), other.ranges_.end());
  return CharacterSet(std::move(both));
}

CharacterSet CharacterSet::operator-(const CharacterSet& other) const {
  CharacterSet rest;
  for (auto [first, last] : ranges_) {
    for (auto hole = std::ranges::lower_bound(other.ranges_, first, {}, &Range::second);
         hole != other.ranges_.end() && hole->first <= last; ++hole) {
      if (first < hole->first) rest.ranges_.emplace_back(first, hole->first - 1);
      first = hole->second + 1;
    }
    if (first <= last) rest.ranges_.emplace_back(first, last);
  }
  return rest;
}

std::size_t CharacterSet::size() const {
  std::size_t total = 0;
  for (const auto& [first, last] : ranges_) total += last - first + 1;
  return total;
}

char32_t CharacterSet::at(std::size_t place) const {
  for (const auto& [first, last] : ranges_) {
    if (place <= last - first) return first + place;
    place -= last - first + 1;
  }
  throw std::out_of_range("a set of characters has no such member");
}

std::string CharacterSet::show() const {
  const auto shown = [](char32_t code) {
    if (code <= ' ' || code > '~') return fmt::format("\\u{{{:x}}}", std::uint32_t{code});
    return (std::u32string_view(U"[]^-\\").find(code) == std::string::npos ? "" : "\\") +
           utf8_of(code);
  };
  std::string text = "[";
  for (const auto& [first, last] : ranges_)
    text += first == last ? shown(first) : shown(first) + "-" + shown(last);
  return text + "]";
}

std::string utf8_of(char32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  std::string text(code < 0x800 ? 2 : code < 0x10000 ? 3 : 4, '\0');
  for (std::size_t i = text.size(); --i > 0; code >>= 6U)
    text[i] = static_cast<char>(0x80U | (code & 0x3FU));
  text[0] = static_cast<char>((0xFF00U >> text.size()) | code);
  return text;
}

std::optional<char32_t> code_of(const std::string& character) {
  if (character.empty() || character.size() > 4) return std::nullopt;
  const auto lead = static_cast<unsigned char>(character[0]);
  char32_t code = lead & (0x7FU >> std::countl_one(lead));
  for (const unsigned char byte : character.substr(1)) code = code << 6U | (byte & 0x3FU);
  return code <= CharacterSet::kLast && utf8_of(code) == character ? std::optional(code)
                                                                   : std::nullopt;
}

CharacterClasses::CharacterClasses(const std::vector<CharacterSet>& sets) {
  const std::set<CharacterSet> distinct(sets.begin(), sets.end());
  std::map<char32_t, std::vector<const CharacterSet*>> borders;
  for (const CharacterSet& set : distinct) {
    for (const auto& [first, last] : set.ranges()) {
      borders[first].push_back(&set);
      borders[last + 1].push_back(&set);
    }
  }
  std::map<std::set<const CharacterSet*>, std::vector<CharacterSet::Range>> by_owners;
  std::set<const CharacterSet*> owners;
  for (auto border = borders.begin(); border != borders.end(); ++border) {
    for (const CharacterSet* set : border->second) {
      if (!owners.insert(set).second) owners.erase(set);
    }
    charge(8 + 4 * owners.size());
    if (!owners.empty())
      by_owners[owners].emplace_back(border->first, std::next(border)->first - 1);
  }
  for (const auto& entry : by_owners) {
    const std::string symbol = utf8_of(entry.second[0].first);
    members_.emplace(symbol, entry.second);
    for (const auto& [first, last] : entry.second) ranges_[last] = {first, symbol};
  }
}

bool CharacterClasses::are_single() const {
  return std::ranges::all_of(members_, [](const auto& entry) { return entry.second.size() == 1; });
}

std::vector<std::string> CharacterClasses::symbols_in(const CharacterSet& set) const {
  std::set<std::string> symbols;
  for (const auto& [first, last] : set.ranges()) {
    for (auto range = ranges_.lower_bound(first); range != ranges_.upper_bound(last); ++range)
      symbols.insert(range->second.second);
  }
  return {symbols.begin(), symbols.end()};
}

std::string CharacterClasses::symbol_for(const std::string& character) const {
  const std::optional<char32_t> code = code_of(character);
  if (!code) return character;
  const auto range = ranges_.lower_bound(*code);
  return range == ranges_.end() || range->second.first > *code ? character : range->second.second;
}

std::vector<std::string> CharacterClasses::symbols_for(std::vector<std::string> text) const {
  for (std::string& character : text) character = symbol_for(character);
  return text;
}

std::vector<std::string> CharacterClasses::names_of(const std::string& symbol) const {
  constexpr std::size_t kMostListed = 256;
  const auto own = members_.find(symbol);
  if (own == members_.end()) return {symbol};
  if (own->second.size() > kMostListed) return {own->second.show()};
  std::vector<std::string> names;
  for (std::size_t i = 0; i < own->second.size(); ++i) names.push_back(utf8_of(own->second.at(i)));
  return names;
}

}  // namespace stomata
