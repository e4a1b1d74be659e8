#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>
#include "stomata/reference/descriptions/hash_table.hpp"

namespace stomata::optimized {

using Id = std::uint32_t;
inline constexpr Id kNone = std::numeric_limits<Id>::max();

template <class Container>
Id count(const Container& container) {
  return static_cast<Id>(container.size());
}

inline std::uint64_t pair_key(Id a, Id b) { return (std::uint64_t{a} << 32U) | b; }

/// Numbers values in the order in which they are first seen.
template <class T>
class Interner {
 public:
  Id operator()(const T& value) {
    const auto [entry, added] = ids_.try_emplace(value, count(values_));
    if (added) values_.push_back(value);
    return entry->second;
  }
  [[nodiscard]] Id find(const T& value) const {
    const auto entry = ids_.find(value);
    return entry == ids_.end() ? kNone : entry->second;
  }
  const T& operator[](Id id) const { return values_[id]; }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] const std::vector<T>& values() const { return values_; }

 private:
  HashMap<T, Id> ids_;
  std::vector<T> values_;
};

/// A list of values for each key in [0, keys), in one flat array.
template <class T>
class Groups {
 public:
  Groups() = default;

  /// `entries(add)` must call `add(key, value)` for the same entries each time it is run.
  template <class Entries>
  Groups(std::size_t keys, Entries entries) : starts_(keys + 2, 0) {
    entries([&](Id key, const T&) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(starts_.back());
    entries([&](Id key, const T& value) { values_[starts_[key + 1]++] = value; });
  }

  Groups(std::size_t keys, const std::vector<std::pair<Id, T>>& entries)
      : Groups(keys, [&](auto add) {
          for (const auto& [key, value] : entries) add(key, value);
        }) {}

  std::span<const T> operator[](Id key) const {
    return {values_.data() + starts_[key], values_.data() + starts_[key + 1]};
  }

 private:
  std::vector<Id> starts_;
  std::vector<T> values_;
};

/// Empties a table that is refilled at each position of a word, in time linear in its content.
template <class Table>
void recycle(Table& table) {
  const std::size_t size = table.size();
  table.clear();
  table.reserve(size);
}

/// Those of the items, which are sorted by `key_of`, that have the key. clang-tidy 14 cannot
/// compile the subrange that `ranges::equal_range` returns.
template <class Item, class Key, class KeyOf>
std::span<const Item> with_key(std::span<const Item> items, Key key, KeyOf key_of) {
  const auto first = std::ranges::lower_bound(items, key, {}, key_of);
  return {first, std::ranges::upper_bound(first, items.end(), key, {}, key_of)};
}

}  // namespace stomata::optimized
