#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "stomata/reference/descriptions/word.hpp"
#include "stomata/reference/notation/configuration.hpp"

namespace stomata::reference {

// Sec. 2. These sets are mostly infinite, so each is given by a function.
using Predicate = std::function<bool(const Configuration&)>;
using Relation = std::function<Configurations(const Configuration&)>;
using PartialFunction = std::function<std::optional<Configuration>(const Configuration&)>;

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
    for (std::size_t n = 0; n <= std::min(size, largest.value_or(size)); ++n) all.merge(of_size(n));
    return all;
  }

  /// Whether some configuration up to that size is in p. Small ones are tried first.
  [[nodiscard]] bool has(const Predicate& p, std::size_t size) const {
    for (std::size_t n = 0; n <= std::min(size, largest.value_or(size)); ++n) {
      if (std::ranges::any_of(of_size(n), p)) return true;
    }
    return false;
  }
};

}  // namespace stomata::reference
