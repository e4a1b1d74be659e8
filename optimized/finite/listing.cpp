#include "stomata/optimized/finite/listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "stomata/optimized/finite/subsets.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {

namespace {

using Arc = FiniteAutomaton::Arc;

Groups<Id> predecessors(const Listing& listing) {
  return {listing.arcs.size(), [&](auto add) {
            for (Id state = 0; state < listing.arcs.size(); ++state) {
              for (const Arc& arc : listing.arcs[state]) add(arc.to, state);
            }
          }};
}

/// Redirects each arc past the non-final states whose only arc is an unweighted ε-arc. Such states
/// form no cycle, as it would be a dead end.
void skip_idle_states(Listing& listing, Budget& budget) {
  const auto is_idle = [&](Id state) {
    const std::vector<Arc>& arcs = listing.arcs[state];
    return !listing.final[state] && arcs.size() == 1 && arcs[0].read == kNone &&
           arcs[0].label == kNone;
  };
  for (auto& arcs : listing.arcs) {
    for (Arc& arc : arcs) {
      for (; is_idle(arc.to); budget.spend()) arc.to = listing.arcs[arc.to][0].to;
    }
  }
}

/// Partition refinement: the coarsest classes whose states agree on being final, and have equally
/// many arcs of each kind into each class. Only the predecessors of a moved state are re-examined.
std::vector<Id> equal_futures(const Listing& listing, Budget& budget) {
  using Future = std::vector<std::array<Id, 3>>;
  const Groups<Id> before = predecessors(listing);
  std::vector<Id> classes(listing.arcs.size(), 0);
  std::vector<std::size_t> sizes{classes.size()};
  std::vector<Id> doubtful(classes.size());
  std::iota(doubtful.begin(), doubtful.end(), 0);
  while (!doubtful.empty()) {
    Interner<std::pair<Id, Future>> futures;
    std::vector<std::vector<Id>> groups;
    for (const Id state : doubtful) {
      Future future(listing.final[state] ? 1 : 0, {kNone, kNone, kNone});
      for (const Arc& arc : listing.arcs[state])
        future.push_back({arc.read, arc.label, classes[arc.to]});
      budget.spend(8 + future.size());
      std::ranges::sort(future);
      const Id group = futures({classes[state], std::move(future)});
      groups.resize(futures.size());
      groups[group].push_back(state);
      --sizes[classes[state]];
    }
    // A re-examined state has an arc into a new class, and so differs from the rest of its own
    // class. If there is no such rest, the largest group keeps the number of the class.
    std::ranges::stable_sort(groups, std::greater<>{}, &std::vector<Id>::size);
    doubtful.clear();
    for (const std::vector<Id>& group : groups) {
      if (std::size_t& size = sizes[classes[group[0]]]; size == 0) {
        size = group.size();
        continue;
      }
      for (const Id state : group) {
        classes[state] = count(sizes);
        doubtful.insert(doubtful.end(), before[state].begin(), before[state].end());
      }
      sizes.push_back(group.size());
    }
    std::ranges::sort(doubtful);
    doubtful.erase(std::unique(doubtful.begin(), doubtful.end()), doubtful.end());
  }
  return classes;
}

[[noreturn]] void give_up_after(const Listing& listing, const GaveUp& limit) {
  throw GaveUp(fmt::format("{} after {} states", limit.what(), listing.arcs.size()), limit.cause());
}

}  // namespace

void drop_dead_ends(Listing& listing) {
  const Groups<Id> before = predecessors(listing);
  std::vector<bool> live = listing.final;
  std::vector<Id> open;
  for (Id state = 0; state < live.size(); ++state) {
    if (live[state]) open.push_back(state);
  }
  for (std::size_t i = 0; i < open.size(); ++i) {
    for (const Id state : before[open[i]]) {
      if (!live[state]) open.push_back(state);
      live[state] = true;
    }
  }
  for (auto& arcs : listing.arcs)
    std::erase_if(arcs, [&](const Arc& arc) { return !live[arc.to]; });
}

Listing merged(const Listing& listing, Budget& budget) {
  const std::vector<Id> classes = equal_futures(listing, budget);
  Listing result;
  std::vector<Id> numbers(classes.size(), kNone);
  std::vector<Id> members{0};
  numbers[classes[0]] = 0;
  for (std::size_t i = 0; i < members.size(); ++i) {
    result.final.push_back(listing.final[members[i]]);
    for (Arc& arc : result.arcs.emplace_back(listing.arcs[members[i]])) {
      Id& number = numbers[classes[arc.to]];
      if (number == kNone) {
        number = count(members);
        members.push_back(arc.to);
      }
      arc.to = number;
    }
  }
  return result;
}

Listing shared_listing(FiniteAutomaton& automaton, const std::function<Id(Id)>& weight_of,
                       Budget& budget) {
  Listing listing;
  try {
    for (Id state = 0; state < automaton.states(); ++state) {
      const std::span<const Arc> arcs = automaton.arcs(state, budget);
      listing.final.push_back(automaton.is_final(state));
      for (Arc& arc : listing.arcs.emplace_back(arcs.begin(), arcs.end()))
        arc.label = weight_of(arc.label);
    }
    drop_dead_ends(listing);
    skip_idle_states(listing, budget);
    return merged(listing, budget);
  } catch (const GaveUp& limit) {
    give_up_after(listing, limit);
  }
}

Listing minimal_listing(std::unique_ptr<FiniteAutomaton> automaton, Id terminals, Budget& budget) {
  automaton->minimize_parts(budget);
  std::vector<Id> letters(terminals);
  std::iota(letters.begin(), letters.end(), 0);
  Subsets subsets(std::move(automaton), std::move(letters));
  Listing listing;
  try {
    for (Id state = Subsets::kInitial; state < subsets.states(); ++state) {
      std::vector<Arc>& arcs = listing.arcs.emplace_back();
      for (const auto& [letter, to] : subsets.moves(state, budget))
        arcs.push_back({letter, kNone, to - Subsets::kInitial});
      listing.final.push_back(subsets.is_final(state, budget));
    }
    drop_dead_ends(listing);
    return merged(listing, budget);
  } catch (const GaveUp& limit) {
    give_up_after(listing, limit);
  }
}

}  // namespace stomata::optimized
