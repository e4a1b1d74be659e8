#pragma once

#include <deque>
#include <optional>
#include <queue>

#include "stomata/optimized/proofs/lr.hpp"
#include "stomata/optimized/proofs/shortest.hpp"

namespace stomata::optimized {

/// Looks for words with two derivations. Two LR parsers start in a conflict, with different
/// actions, and then shift the same symbols until their stacks are equal. What lies below the
/// conflict is filled in only as a reduction needs it. All conflicts share one agenda, so the
/// easiest wins.
class ConflictSearch {
 public:
  /// The states must have one root, and outlive this.
  ConflictSearch(const LrStates& lr, Budget& budget);

  /// The next word that has two derivations, or with ε-rules most likely has. Nothing if the agenda
  /// is empty, which proves nothing. After an exception the search can go on.
  [[nodiscard]] std::optional<Form> next(Budget& budget);

  /// A shortest sentence in which the nonterminal derives that word.
  [[nodiscard]] Form sentence_around(char32_t nonterminal, const Form& word, Budget& budget) const;

 private:
  struct Pair {
    std::array<Form, 2> stacks;
    Form frontier;  ///< Both stacks derive it.
    Id bottoms;     ///< The states from which both stacks can be read.
    Id lookaheads;  ///< What the reductions since the last shift allow.
    Id forbidden;   ///< The second parser has not moved, and must not reduce by this production.
    std::size_t cost;
  };

  [[nodiscard]] Id top(Id bottom, const Form& stack) const;
  void offer(Pair pair, Budget& budget);
  void reduce(Pair pair, std::size_t side, Id production, std::vector<Id> bottoms,
              const LrStates::Lookaheads& allowed, Budget& budget);
  void add_reductions(const Pair& pair, std::size_t side, Budget& budget);
  void add_shifts(const Pair& pair, Budget& budget);
  /// `stack` can be read from `bottom`, and derives `frontier`.
  [[nodiscard]] Form sentence(Id bottom, const Form& stack, const Form& frontier,
                              Budget& budget) const;

  const LrStates& lr_;
  const Cfg& cfg_;
  ShortestWords shortest_;
  Groups<Id> predecessors_;
  std::vector<Form> prefixes_;  // For each state, the symbols that lead there by a shortest word.
  std::vector<Form> expected_;  // For each state, the symbols after the dots of its kernel.
  Interner<std::vector<Id>> bottoms_;
  Interner<LrStates::Lookaheads> lookaheads_;
  std::deque<Pair> pairs_;
  std::priority_queue<std::pair<std::size_t, Id>, std::vector<std::pair<std::size_t, Id>>,
                      std::greater<>>
      agenda_;
  HashSet<std::tuple<Form, Form, Id, Id, Id>> seen_;
};

}  // namespace stomata::optimized
