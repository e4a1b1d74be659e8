#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "stomata/optimized/tables/ids.hpp"

namespace stomata::optimized {

/// A rule of a prediction, with the item of its left child if it has come so far.
struct Waiter {
  Id prediction;
  Id rule;
  Id left = kNone;
};

/// Earley's predictions for a grammar that reads along a finite automaton: one for each nonterminal
/// that is wanted from a state. References to them stay valid.
class StatePredictions {
 public:
  struct Prediction {
    Id nonterminal;
    Id from;
    std::vector<Waiter> waiting{};
    std::vector<Id> items{};
  };

  Id predict(Id nonterminal, Id from) {
    const auto [entry, added] = numbers_.try_emplace(pair_key(nonterminal, from), count(all_));
    if (added) all_.push_back({nonterminal, from});
    return entry->second;
  }

  [[nodiscard]] bool contains(Id nonterminal, Id from) const {
    return numbers_.contains(pair_key(nonterminal, from));
  }
  [[nodiscard]] std::size_t size() const { return all_.size(); }
  Prediction& operator[](Id id) { return all_[id]; }
  const Prediction& operator[](Id id) const { return all_[id]; }

 private:
  std::deque<Prediction> all_;
  HashMap<std::uint64_t, Id> numbers_;
};

}  // namespace stomata::optimized
