#pragma once

#include <boost/dynamic_bitset.hpp>

#include "stomata/optimized/tables/ids.hpp"
#include "stomata/reference/descriptions/proofs.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::optimized {

/// Knuth's LR(1) states for some roots of a grammar without useless productions. Unless they are
/// `canonical`, those with the same items are merged, as in LALR(1).
class LrStates {
 public:
  /// A set of terminals, with one more place for the end of the word.
  using Lookaheads = boost::dynamic_bitset<>;
  using Item = std::pair<Id, Id>;  ///< A production, and the place of the dot.

  struct Reduction {
    Id production;
    Lookaheads lookaheads;
  };

  struct State {
    std::vector<Item> kernel;
    std::vector<Lookaheads> lookaheads;            ///< For each item of the kernel.
    std::vector<std::pair<char32_t, Id>> moves{};  ///< In the order of their symbols.
    std::vector<Reduction> reductions{};
  };

  LrStates(const Cfg& grammar, Form roots, bool canonical, Budget& budget);

  /// The grammar, augmented with the roots.
  [[nodiscard]] const Cfg& cfg() const { return cfg_; }
  [[nodiscard]] const std::vector<State>& states() const { return states_; }
  /// kNone if there is no such move.
  [[nodiscard]] Id after(Id state, char32_t symbol) const;
  /// The terminals with which the symbol's words can begin.
  [[nodiscard]] const Lookaheads& first(char32_t symbol) const { return first_[symbol]; }

  /// The state's reductions that meet another action, with the lookaheads on which they do.
  [[nodiscard]] std::vector<Reduction> conflicts(Id state) const;
  [[nodiscard]] bool has_conflict(bool with_shift_only = false) const;
  [[nodiscard]] LrAutomaton as_proof() const;

 private:
  void find_first(Budget& budget);
  [[nodiscard]] Lookaheads first_after(Item item, const Lookaheads& following) const;
  /// For each nonterminal that the state predicts, what may follow it.
  [[nodiscard]] std::map<char32_t, Lookaheads> predictions(Id state, Budget& budget) const;
  void expand(Id state, Budget& budget);
  Id state_for(State wanted);

  Cfg cfg_;
  Form roots_;
  bool canonical_;
  std::vector<std::vector<Id>> by_head_;
  std::vector<Lookaheads> first_;
  std::vector<bool> nullable_;
  std::vector<State> states_;
  std::map<std::pair<std::vector<Item>, std::vector<Lookaheads>>, Id> numbers_;
  std::set<Id> stale_;
};

}  // namespace stomata::optimized
