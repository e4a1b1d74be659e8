#pragma once

#include <optional>

#include "stomata/optimized/earley/tail_calls.hpp"

namespace stomata::optimized {

/// The steps of Earley's algorithm, on the set of items of one position at a time. It predicts a
/// nonterminal only if it can begin with the next symbol, and completes one only if that symbol can
/// follow it. Each way in which an item arises becomes an edge of the forest.
class EarleySets {
 public:
  /// The first set has the predictions of the start symbols.
  EarleySets(const RulePoints& grammar, Budget& budget);
  EarleySets(const EarleySets&) = delete;
  EarleySets& operator=(const EarleySets&) = delete;

  void jump_over_tail_calls() {
    tail_calls_.emplace(grammar_, recursion(), predictions, forest, budget_);
  }
  /// In the closed set, an item that can only end its rule after a recursive call gives way to what
  /// waits for that rule, where a prediction has at least so many such items. Equal items then
  /// merge, so ambiguous right recursion takes linear time. In a derivation of the forest, the
  /// rules that are skipped come before their last child.
  void merge_tail_calls(const Lookahead& next, std::size_t least);

  /// Predicts and completes, before that terminal or kNone. The result says what it allows.
  const Lookahead& close(Id terminal);
  /// The closed set's items that read the terminal, with their points behind it.
  [[nodiscard]] const std::vector<EarleyItem>& scanned(Id terminal);
  /// Begins the next set, with items whose nodes exist.
  void begin_set(const std::vector<EarleyItem>& items);
  /// Takes back the predictions of the closed set.
  void forget_predictions();

  /// The first prediction of the current set.
  [[nodiscard]] Id first_new() const { return first_new_; }
  /// The node of the prediction's derivations up to the closed set, or kNone.
  [[nodiscard]] Id completed(Id prediction) const {
    return predictions.all[prediction].completed_at == position_ ? predictions.all[prediction].node
                                                                 : kNone;
  }

  Forest forest;
  Predictions predictions;

 private:
  Id predict(Id nonterminal);
  void advance(const EarleyItem& item, Id child);
  Id completion(Id number, const Lookahead& next);
  const RightRecursion& recursion() {
    return recursion_ ? *recursion_ : recursion_.emplace(grammar_, budget_);
  }
  [[nodiscard]] bool is_tail_call(Id called, const EarleyItem& item);
  void merge_tail_calls_of(Predictions::Prediction& prediction);

  const RulePoints& grammar_;
  Budget& budget_;
  std::vector<Id> latest_;  // Each nonterminal's latest prediction.
  std::optional<RightRecursion> recursion_;
  std::optional<TailCalls> tail_calls_;
  HashMap<Id, std::shared_ptr<const Lookahead>> lookaheads_;

  // Of the current set only.
  Id position_ = 0;
  Id first_new_ = 0;
  Id first_waiting_ = 0;
  std::vector<EarleyItem> items_;
  std::vector<EarleyItem> scanned_;
  HashMap<std::uint64_t, Id> nodes_;
};

}  // namespace stomata::optimized
