#pragma once

#include <vector>

#include "stomata/reference/descriptions/word.hpp"
#include "stomata/reference/relation.hpp"

namespace stomata::reference {

/// What a set of configurations is made from, and how far it reaches.
struct Extent {
  std::vector<Symbol> symbols{};         ///< Γ.
  std::set<std::size_t> children{};      ///< The child numbers of Def. 35 that are in use.
  std::optional<std::size_t> largest{};  ///< If the set is finite, a bound on its members' sizes.
  /// In an infinite set: predicates or instructions that differ do so at this size or below.
  std::size_t decisive = 0;

  /// The part of the set up to that size.
  [[nodiscard]] Extent limited(std::size_t size) const {
    return {symbols, children, std::min(size, largest.value_or(size)), decisive};
  }
};

/// A type of configurations. `of_size` lists those of exactly that size.
template <class V>
concept Enumerable = std::three_way_comparable<V> && requires(const V& c, const Extent& extent) {
  { c.size() } -> std::same_as<std::size_t>;
  { c.show() } -> std::same_as<std::string>;
  { V::of_size(extent, std::size_t{}) } -> std::same_as<std::vector<V>>;
};

/// The set C of Def. 1.
struct Domain : Extent {
  std::function<Configurations(const std::size_t&)> of_size;

  [[nodiscard]] Configurations up_to(std::size_t size) const {
    Configurations all;
    for (std::size_t n = 0; n <= std::min(size, largest.value_or(size)); ++n) {
      Configurations some = of_size(n);
      spend(1 + some.size());
      all.merge(some);
    }
    return all;
  }

  /// Whether some configuration up to that size is in p. Small ones are tried first.
  [[nodiscard]] bool has(const Predicate& p, std::size_t size) const {
    for (std::size_t n = 0; n <= std::min(size, largest.value_or(size)); ++n) {
      for (const Configuration& c : of_size(n)) {
        spend(1 + n);
        if (p(c)) return true;
      }
    }
    return false;
  }
};

template <Enumerable V>
Domain domain_of(const Extent& extent) {
  return {extent, memoized<std::size_t>(
                      [extent](std::size_t n) { return erase_all(V::of_size(extent, n)); })};
}

/// Γⁿ, each word wrapped as a V.
template <class V = Word>
std::vector<V> words(const std::vector<Symbol>& symbols, std::size_t n) {
  if (n == 0) return {V{}};
  std::vector<V> all;
  for (const Word& shorter : words(symbols, n - 1)) {
    for (const Symbol& symbol : symbols) {
      spend(n);
      Word word = shorter;
      word.push_back(symbol);
      all.push_back(V{std::move(word)});
    }
  }
  return all;
}

}  // namespace stomata::reference
