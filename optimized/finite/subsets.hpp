#pragma once

#include <memory>
#include <span>
#include <vector>

#include "stomata/optimized/finite/finite_automaton.hpp"

namespace stomata::optimized {

/// The deterministic automaton of a finite automaton's language, built as far as it is followed.
class Subsets {
 public:
  static constexpr Id kDead = 0;
  static constexpr Id kInitial = 1;
  struct Move {
    Id letter;
    Id to;
  };

  /// `letters` has the letter of each terminal.
  Subsets(std::unique_ptr<FiniteAutomaton> automaton, std::vector<Id> letters);

  /// In the order of their letters, without those to kDead. The span stays valid.
  std::span<const Move> moves(Id state, Budget& budget) { return expanded(state, budget).moves; }
  Id after(Id state, Id letter, Budget& budget);
  [[nodiscard]] Id states() const { return count(states_); }
  bool is_final(Id state, Budget& budget) { return expanded(state, budget).final; }

 private:
  struct State {
    std::vector<Id> entries;  ///< The states that reading leads to, without their ε-closure.
    bool expanded = false;
    bool final = false;
    std::vector<Move> moves{};
  };

  Id state_for(const std::vector<Id>& entries);
  const State& expanded(Id state, Budget& budget);

  std::unique_ptr<FiniteAutomaton> automaton_;
  std::vector<Id> letters_;
  std::vector<State> states_;
  HashMap<std::vector<Id>, Id> sets_;
  std::vector<Id> singletons_;  // The usual sets, which need no hashing.
  std::vector<Id> seen_in_;     // For each state of the automaton, the latest closure that has it.
  Id closures_ = 0;
  std::vector<Id> closure_;
  std::vector<std::pair<Id, Id>> targets_;
};

}  // namespace stomata::optimized
