#pragma once

#include <vector>

#include "stomata/optimized/earley/predictions.hpp"
#include "stomata/optimized/earley/rule_points.hpp"
#include "stomata/optimized/forest/forest.hpp"

namespace stomata::optimized {

/// The strongly connected parts of the nonterminals, where each leads to those that it can end
/// with.
struct RightRecursion {
  RightRecursion(const RulePoints& grammar, Budget& budget);

  std::vector<bool> can_end;    ///< For each point, whether the rest of some rule is nullable.
  std::vector<Id> parts;        ///< For each nonterminal.
  std::vector<bool> recursive;  ///< For each part.
  Groups<Id> after_calls;       ///< For each part, the points behind a call of it, in order.
};

/// Leo's shortcut through right recursion, with a lookahead and with the derivations kept.
///
/// If just one item can use a completed nonterminal, and can only end there, its own nonterminal is
/// completed too. Such a chain is followed once. Later completions jump to its top.
class TailCalls {
 public:
  /// A derivation of the prediction `top` is one of `before`, one of the completed nonterminal, and
  /// one of `after`, which reads nothing. Both are nodes, and `before` may be kNone.
  struct Jump {
    Id top = kNone;
    Id before = kNone;
    Id after = kNone;
  };

  TailCalls(const RulePoints& grammar, const RightRecursion& recursion,
            const Predictions& predictions, Forest& forest, Budget& budget);

  /// The prediction must be of an earlier position. The top is kNone if there is no jump.
  Jump jump(Id prediction, const Lookahead& next);

 private:
  [[nodiscard]] Id part_of(Id prediction) const {
    return recursion_.parts[predictions_.all[prediction].nonterminal];
  }
  [[nodiscard]] bool can_read(Id point, const Lookahead& next) const;
  /// The points that follow a call into the component `part` and can read the next symbol, as the
  /// number of a set in `reader_sets_`.
  Id readers(Id part, const Lookahead& next);
  /// The item through which the chain goes on, or null.
  [[nodiscard]] const EarleyItem* only_user(Id prediction, const std::vector<Id>& readers) const;
  /// The node of the ways from a point to the end of a rule that read nothing.
  Id empty_tail(Id point);
  Id join(Id first, Id second);

  const RulePoints& grammar_;
  const Predictions& predictions_;
  Forest& forest_;
  Budget& budget_;
  const RightRecursion& recursion_;
  std::vector<Id> empty_tails_;

  // Terminals with the same readers share their jumps.
  Interner<std::vector<Id>> reader_sets_;
  HashMap<std::uint64_t, Id> readers_;  // By part and terminal.
  HashMap<std::uint64_t, Jump> jumps_;  // By prediction and set of readers.
};

}  // namespace stomata::optimized
