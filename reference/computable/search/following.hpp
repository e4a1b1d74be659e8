#pragma once

#include <optional>
#include <vector>

#include "stomata/reference/computable/strategies/strategy.hpp"
#include "stomata/reference/descriptions/automaton.hpp"

/// A transition sequence is a run or not by its predicates and instructions alone. So one storage
/// gives every automaton no more weight than another just if the other can follow each sequence of
/// operations that it can.
namespace stomata::reference {

/// One transition for each predicate, and for each instruction under each guard: A(p?r) is not
/// A(p) and then A(r). Those without a guard come first.
[[nodiscard]] std::vector<TransitionDescription> all_operations(const DataStorage& storage);

/// A storage under some strategies, with what each of some transitions does to it.
struct Follower {
  Configuration initial;
  std::vector<Relation> moves{};

  static Follower of(const StorageDescription& description, const DataStorage& storage,
                     const std::vector<AnyStrategy>& strategies,
                     const std::vector<TransitionDescription>& operations);
};

/// One configuration of the left side, and all that the right side may be in.
struct FollowedPair {
  Configuration left;
  Configurations right;
  std::size_t before = 0;
  std::size_t by = 0;
};

struct Following {
  /// Each step from one leads to one with that left side, whose right side is no greater.
  std::vector<FollowedPair> pairs{};
  bool complete = false;
  /// A shortest sequence of moves that only the left side can follow. The search ends with it.
  std::optional<std::vector<std::size_t>> lost{};
};

/// Searches breadth-first, up to about that many pairs.
[[nodiscard]] Following follow(const Follower& left, const Follower& right,
                               std::size_t most_pairs = SIZE_MAX);

}  // namespace stomata::reference
