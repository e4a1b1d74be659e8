#pragma once

#include <array>
#include <string_view>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/strategy.hpp"
#include "stomata/reference/semirings/weight.hpp"

// A description names its parts as a file does. Code that depends on which part it is asks for the
// kind, and never compares a name. `other` is a table of a file, or a part that a user has defined.
namespace stomata {

enum class StorageKind { count, pushdown, tree_stack, finite, variables, other };

enum class StrategyKind { parity, top, uniq, relabel, bound, height, cf, regular, embed, other };

/// The predicates, and then the instructions.
enum class OperationKind {
  any,
  zero,
  positive,
  bottom,
  top,
  stay,
  inc,
  dec,
  dec_star,
  push,
  push_any,
  pop,
  pop_star,
  up,
  down,
  other
};

enum class SemiringKind {
  boolean,
  counting,
  probability,
  viterbi,
  tropical,
  log,
  arctic,
  shortlex,
  min_plus,
  other
};

/// The names of the kinds, in their order.
template <class Kind>
inline constexpr std::array<std::string_view, static_cast<std::size_t>(Kind::other)> kKindNames{};
template <>
inline constexpr auto kKindNames<StorageKind> =
    std::to_array<std::string_view>({"count", "pushdown", "tree-stack", "finite", "variables"});
template <>
inline constexpr auto kKindNames<StrategyKind> = std::to_array<std::string_view>(
    {"parity", "top", "uniq", "relabel", "bound", "height", "cf", "regular", "embed"});
template <>
inline constexpr auto kKindNames<OperationKind> = std::to_array<std::string_view>(
    {"any", "zero", "positive", "bottom", "top", "stay", "inc", "dec", "dec*", "push", "push-any",
     "pop", "pop*", "up", "down"});
template <>
inline constexpr auto kKindNames<SemiringKind> =
    std::to_array<std::string_view>({"boolean", "counting", "probability", "viterbi", "tropical",
                                     "log", "arctic", "shortlex", "min-plus"});

template <class Kind>
[[nodiscard]] Kind kind_named(std::string_view name) {
  std::size_t place = 0;
  while (place < kKindNames<Kind>.size() && kKindNames<Kind>[place] != name) ++place;
  return static_cast<Kind>(place);
}

/// The kind must not be `other`.
template <class Kind>
[[nodiscard]] std::string kind_name(Kind kind) {
  return std::string(kKindNames<Kind>.at(static_cast<std::size_t>(kind)));
}

[[nodiscard]] inline StorageKind kind_of(const StorageDescription& storage) {
  return kind_named<StorageKind>(storage.kind);
}
[[nodiscard]] inline StrategyKind kind_of(const StrategyDescription& strategy) {
  return kind_named<StrategyKind>(strategy.name);
}
[[nodiscard]] inline OperationKind kind_of(const Operation& operation) {
  return kind_named<OperationKind>(operation.name);
}
[[nodiscard]] inline SemiringKind kind_of(const AnySemiring& semiring) {
  return kind_named<SemiringKind>(semiring.name());
}
[[nodiscard]] inline SemiringKind semiring_kind(std::string_view name) {
  return kind_named<SemiringKind>(name);
}

/// Whether a file names the storage's operations and strategies, so that a name says nothing of
/// their kind.
[[nodiscard]] inline bool has_own_names(const StorageDescription& storage) {
  return kind_of(storage) == StorageKind::finite || kind_of(storage) == StorageKind::variables;
}

/// The strategy of that kind, with K = 1 and no labels.
[[nodiscard]] inline StrategyDescription strategy_of_kind(StrategyKind kind) {
  return {kind_name(kind)};
}

[[nodiscard]] inline std::size_t count_of(const Chain& chain, StrategyKind kind) {
  std::size_t count = 0;
  for (const StrategyDescription& strategy : chain) count += kind_of(strategy) == kind ? 1 : 0;
  return count;
}

/// `pop*` and `dec*`, which remove any number of symbols.
[[nodiscard]] inline bool is_starred(OperationKind kind) {
  return kind == OperationKind::pop_star || kind == OperationKind::dec_star;
}

/// Whether a weight is a cost: the least is the best, and ∞ is the zero.
[[nodiscard]] inline bool weighs_costs(SemiringKind kind) {
  return kind == SemiringKind::tropical || kind == SemiringKind::log ||
         kind == SemiringKind::min_plus;
}

/// How many strategies at the start of the chain are `cf`, the identity on a CFG: 0 or 1.
[[nodiscard]] inline std::size_t leading_cf(const Chain& chain) {
  return !chain.empty() && kind_of(chain[0]) == StrategyKind::cf ? 1 : 0;
}

}  // namespace stomata
