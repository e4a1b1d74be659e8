#include "stomata/optimized/automaton/explore.hpp"

namespace stomata::optimized {

RunForest explore(const Control& control, Stepper& stepper, Input word, Reach reach, Filter& filter,
                  Budget& budget) {
  struct Item {
    Id state;
    Id configuration;
    Id node;
  };
  RunForest runs{Forest(budget)};
  Forest& forest = runs.forest;
  std::vector<Item> items;
  std::vector<Item> previous;
  HashMap<std::uint64_t, Id> nodes;
  std::vector<Id> successors;
  Id position = 0;

  const auto follow = [&](const Item& item, std::span<const Control::Arc> arcs) {
    budget.spend(arcs.size());
    for (const Control::Arc& arc : arcs) {
      successors.clear();
      stepper.step(item.configuration, arc.transition, successors, budget);
      if (successors.empty() || !filter.allows(arc.transition, position)) continue;
      for (const Id next : successors) {
        const auto [entry, added] = nodes.try_emplace(pair_key(arc.to, next), forest.nodes());
        if (added) items.push_back({arc.to, next, forest.add_node()});
        forest.add({entry->second, item.node, kNone, arc.transition});
      }
    }
  };

  runs.first_nodes.push_back(0);
  // The starts stay out of `nodes`, so that every other node stands for runs that are not empty.
  for (const Id state : control.initial()) {
    items.push_back({state, 0, forest.add_node()});
    forest.add({items.back().node});
  }
  while (true) {
    const std::size_t earlier = stepper.surcharge();
    for (std::size_t i = 0; i < items.size(); ++i) {
      const Item item = items[i];
      const std::span<const Control::Arc> arcs = control.silent(item.state);
      const std::size_t surcharge = stepper.surcharge();
      if (i + surcharge - earlier < reach.per_position &&
          forest.nodes() + surcharge < reach.total) {
        follow(item, arcs);
      } else if (!arcs.empty()) {
        runs.frontier.push_back(item.node);
      }
    }
    if (position == word.size() || items.empty()) break;
    previous.swap(items);
    items.clear();
    recycle(nodes);
    runs.first_nodes.push_back(forest.nodes());
    const Id symbol = word[position++];
    for (const Item& item : previous) {
      const std::span<const Control::Arc> arcs = control.reading(item.state, symbol);
      // Reading can double the configurations at each position, so it too has to stop somewhere.
      if (items.size() / 4 < reach.per_position) {
        follow(item, arcs);
      } else if (!arcs.empty()) {
        runs.frontier.push_back(item.node);
      }
    }
  }
  std::ranges::sort(runs.frontier);
  runs.surcharge = stepper.surcharge();

  if (word.empty() && control.has_empty_run()) forest.accept(kNone);
  for (const Item& item : items) {
    if (item.node >= control.initial().size() && control.is_final(item.state))
      forest.accept(item.node);
  }
  return runs;
}

}  // namespace stomata::optimized
