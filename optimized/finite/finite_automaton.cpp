#include "stomata/optimized/finite/finite_automaton.hpp"

#include <algorithm>

namespace stomata::optimized {

Id FiniteAutomaton::state_for(Key key) {
  const auto [entry, added] = numbers_.try_emplace(key, states());
  if (added) states_.push_back({key});
  return entry->second;
}

std::span<const FiniteAutomaton::Arc> FiniteAutomaton::arcs(Id state, Budget& budget) {
  if (!states_[state].expanded) {
    scratch_.clear();
    expand(states_[state].key, scratch_, budget);
    budget.spend(8 + 4 * scratch_.size());
    if (!std::ranges::is_sorted(scratch_, {}, &Arc::read)) {
      std::ranges::stable_sort(scratch_, {}, &Arc::read);
    }
    states_[state].arcs = scratch_;
    states_[state].expanded = true;
  }
  return states_[state].arcs;
}

std::span<const FiniteAutomaton::Arc> FiniteAutomaton::reading(Id state, Budget& budget) {
  const std::span<const Arc> all = arcs(state, budget);
  return all.first(all.size() - silent(state, budget).size());
}

std::span<const FiniteAutomaton::Arc> FiniteAutomaton::reading(Id state, Id terminal,
                                                               Budget& budget) {
  return with_key(arcs(state, budget), terminal, &Arc::read);
}

}  // namespace stomata::optimized
