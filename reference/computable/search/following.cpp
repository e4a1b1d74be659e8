#include "stomata/reference/computable/search/following.hpp"

#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/computable/automata/automaton.hpp"
#include "stomata/reference/core/relations.hpp"

namespace stomata::reference {
namespace {

std::vector<std::size_t> way_to_the_last(const std::vector<FollowedPair>& pairs) {
  std::vector<std::size_t> way;
  for (std::size_t i = pairs.size() - 1; i != 0; i = pairs[i].before) way.push_back(pairs[i].by);
  std::ranges::reverse(way);
  return way;
}

}  // namespace

std::vector<TransitionDescription> all_operations(const DataStorage& storage) {
  std::vector<TransitionDescription> all;
  for (const auto& predicate : storage.predicates) {
    all.push_back({.predicate = predicate.first});
    for (const auto& instruction : storage.instructions)
      all.push_back({.instruction = {instruction.first.action, predicate.first}});
  }
  std::stable_partition(all.begin(), all.end(), [](const TransitionDescription& one) {
    return one.instruction.guard == Operation{"any"};
  });
  return all;
}

Follower Follower::of(const StorageDescription& description, const DataStorage& storage,
                      const std::vector<AnyStrategy>& strategies,
                      const std::vector<TransitionDescription>& operations) {
  Automaton m = interpret({.storage = description, .transitions = operations}, storage);
  for (const AnyStrategy& strategy : strategies) m.storage = approximate(m.storage, strategy);
  Follower follower{m.storage.initial};
  for (const Transition& t : m.transitions) follower.moves.push_back(behaviour(m.storage, t));
  return follower;
}

Following follow(const Follower& left, const Follower& right, std::size_t most_pairs) {
  std::vector<FollowedPair> pairs{{left.initial, {right.initial}}};
  std::map<Configuration, std::vector<Configurations>> seen{{left.initial, {{right.initial}}}};
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (i == most_pairs) return {std::move(pairs)};
    for (std::size_t by = 0; by < left.moves.size(); ++by) {
      const Configurations lefts = left.moves[by](pairs[i].left);
      if (lefts.empty()) continue;
      const Configurations rights = image(right.moves[by], pairs[i].right);
      // What a smaller set can follow, a larger one can too.
      const auto is_smaller = [&](const Configurations& known) {
        spend(1 + known.size());
        return std::ranges::includes(rights, known);
      };
      for (const Configuration& next : lefts) {
        if (std::ranges::any_of(seen[next], is_smaller)) continue;
        seen[next].push_back(rights);
        pairs.push_back({next, rights, i, by});
        if (rights.empty()) return {.lost = way_to_the_last(pairs)};
      }
    }
  }
  return {std::move(pairs), true};
}

}  // namespace stomata::reference
