#include "stomata/optimized/finite/subsets.hpp"

#include <algorithm>

namespace stomata::optimized {

Subsets::Subsets(std::unique_ptr<FiniteAutomaton> automaton, std::vector<Id> letters)
    : automaton_(std::move(automaton)), letters_(std::move(letters)) {
  state_for({});
  state_for({0});
}

Id Subsets::state_for(const std::vector<Id>& entries) {
  singletons_.resize(automaton_->states(), kNone);
  Id& state = entries.size() == 1 ? singletons_[entries[0]]
                                  : sets_.try_emplace(entries, kNone).first->second;
  if (state == kNone) {
    state = count(states_);
    states_.push_back({entries});
  }
  return state;
}

const Subsets::State& Subsets::expanded(Id state, Budget& budget) {
  if (states_[state].expanded) return states_[state];
  ++closures_;
  closure_.clear();
  targets_.clear();
  const auto reach = [&](Id member) {
    seen_in_.resize(automaton_->states(), 0);
    if (std::exchange(seen_in_[member], closures_) != closures_) closure_.push_back(member);
  };
  for (const Id entry : states_[state].entries) reach(entry);
  // NOLINTNEXTLINE(modernize-loop-convert): the loop appends to `closure_`.
  for (std::size_t i = 0; i < closure_.size(); ++i) {
    const Id member = closure_[i];
    if (automaton_->is_final(member)) states_[state].final = true;
    for (const FiniteAutomaton::Arc& arc : automaton_->arcs(member, budget)) {
      budget.spend(2);
      if (arc.read == kNone) reach(arc.to);
      if (arc.read != kNone) targets_.emplace_back(letters_[arc.read], arc.to);
    }
  }
  std::ranges::sort(targets_);
  targets_.erase(std::unique(targets_.begin(), targets_.end()), targets_.end());

  std::vector<Move> moves;
  std::vector<Id> entries;
  for (std::size_t i = 0; i < targets_.size(); ++i) {
    entries.push_back(targets_[i].second);
    if (i + 1 < targets_.size() && targets_[i + 1].first == targets_[i].first) continue;
    moves.push_back({targets_[i].first, state_for(entries)});
    entries.clear();
  }
  states_[state].moves = std::move(moves);
  states_[state].expanded = true;
  return states_[state];
}

Id Subsets::after(Id state, Id letter, Budget& budget) {
  const std::span<const Move> all = moves(state, budget);
  const auto found = std::ranges::lower_bound(all, letter, {}, &Move::letter);
  return found != all.end() && found->letter == letter ? found->to : kDead;
}

}  // namespace stomata::optimized
