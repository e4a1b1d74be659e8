#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace stomata {

/// A set of code points.
class CharacterSet {
 public:
  using Range = std::pair<char32_t, char32_t>;  ///< The first and the last.
  static constexpr char32_t kLast = 0x10FFFF;

  CharacterSet() = default;
  explicit CharacterSet(std::vector<Range> ranges);
  [[nodiscard]] static CharacterSet of(char32_t first, char32_t last);
  [[nodiscard]] static CharacterSet of(char32_t only) { return of(only, only); }
  /// All of Unicode but the surrogates, which no text has.
  [[nodiscard]] static CharacterSet all();

  [[nodiscard]] CharacterSet operator|(const CharacterSet& other) const;
  [[nodiscard]] CharacterSet operator-(const CharacterSet& other) const;
  auto operator<=>(const CharacterSet&) const = default;

  /// Sorted, and with a gap between any two.
  [[nodiscard]] const std::vector<Range>& ranges() const { return ranges_; }
  [[nodiscard]] std::size_t size() const;
  /// The member with so many smaller ones.
  [[nodiscard]] char32_t at(std::size_t place) const;
  /// As in `[0-9a-f]`.
  [[nodiscard]] std::string show() const;

 private:
  std::vector<Range> ranges_;
};

[[nodiscard]] std::string utf8_of(char32_t code);
/// Nothing unless the text is one character.
[[nodiscard]] std::optional<char32_t> code_of(const std::string& character);

/// The symbols of a model whose words are texts. Characters that no rule tells apart form a class,
/// and the least of them is the symbol for all.
class CharacterClasses {
 public:
  /// The fewest classes of which each of the sets is a union.
  explicit CharacterClasses(const std::vector<CharacterSet>& sets);

  /// By their symbols.
  [[nodiscard]] const std::map<std::string, CharacterSet>& members() const { return members_; }
  /// Whether each class has one character.
  [[nodiscard]] bool are_single() const;
  /// The symbols of the classes of which the set is the union.
  [[nodiscard]] std::vector<std::string> symbols_in(const CharacterSet& set) const;
  /// What is in no class stays as it is.
  [[nodiscard]] std::string symbol_for(const std::string& character) const;
  [[nodiscard]] std::vector<std::string> symbols_for(std::vector<std::string> text) const;

  /// Gives a symbol's value to each of its characters, or to the `show` of a large class.
  template <class Value>
  [[nodiscard]] std::map<std::string, Value> by_character(
      const std::map<std::string, Value>& by_symbol) const {
    std::map<std::string, Value> values;
    for (const auto& [symbol, value] : by_symbol) {
      for (const std::string& name : names_of(symbol)) values.emplace(name, value);
    }
    return values;
  }
  /// Undoes `by_character`.
  template <class Value>
  [[nodiscard]] std::map<std::string, Value> by_symbol(
      const std::map<std::string, Value>& by_character) const {
    std::map<std::string, Value> values;
    for (const auto& entry : members_) {
      if (const auto found = by_character.find(names_of(entry.first)[0]);
          found != by_character.end())
        values.emplace(entry.first, found->second);
    }
    return values;
  }

  bool operator==(const CharacterClasses& other) const { return members_ == other.members_; }

 private:
  [[nodiscard]] std::vector<std::string> names_of(const std::string& symbol) const;

  std::map<std::string, CharacterSet> members_;
  std::map<char32_t, std::pair<char32_t, std::string>> ranges_;  // By the last: first and symbol.
};

}  // namespace stomata
