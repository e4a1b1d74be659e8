#include "stomata/optimized/earley/earley_sets.hpp"

namespace stomata::optimized {

EarleySets::EarleySets(const RulePoints& grammar, Budget& budget)
    : forest(budget), grammar_(grammar), budget_(budget), latest_(grammar.nonterminals, kNone) {
  for (const Id start : grammar_.start) predict(start);
}

inline Id EarleySets::predict(Id nonterminal) {
  Id& latest = latest_[nonterminal];
  if (latest == kNone || latest < first_new_) {
    latest = count(predictions.all);
    predictions.all.push_back({nonterminal});
    items_.push_back({latest, nonterminal, kNone});
  }
  return latest;
}

inline void EarleySets::advance(const EarleyItem& item, Id child) {
  const auto [entry, added] =
      nodes_.try_emplace(pair_key(item.prediction, item.point), forest.nodes());
  if (added) items_.push_back({item.prediction, item.point, forest.add_node()});
  forest.add({entry->second, item.node, child});
}

/// The node of a prediction that ends here. A new node advances the items that wait for it.
Id EarleySets::completion(Id number, const Lookahead& next) {
  Predictions::Prediction& prediction = predictions.all[number];
  if (std::exchange(prediction.completed_at, position_) == position_) return prediction.node;
  prediction.node = forest.add_node();
  const TailCalls::Jump jump =
      tail_calls_ && number < first_new_ ? tail_calls_->jump(number, next) : TailCalls::Jump{};
  if (jump.top != kNone) {
    const Id rest = forest.add_node();
    forest.add({rest, prediction.node, jump.after});
    forest.add({completion(jump.top, next), jump.before, rest});
    return prediction.node;
  }
  for (Id i = prediction.waiting; i != kNone; i = predictions.waiting[i].next)
    advance(predictions.waiting[i].item, prediction.node);
  return prediction.node;
}

const Lookahead& EarleySets::close(Id terminal) {
  const auto [known, added] = lookaheads_.try_emplace(terminal);
  if (added) known->second = grammar_.lookahead(terminal, budget_);
  const Lookahead& next = *known->second;
  // NOLINTNEXTLINE(modernize-loop-convert): the loop appends to `items_`.
  for (std::size_t i = 0; i < items_.size(); ++i) {
    const EarleyItem item = items_[i];
    budget_.spend();
    for (const Id rule : grammar_.endings[item.point]) {
      if (!next.follows[predictions.all[item.prediction].nonterminal]) break;
      forest.add({completion(item.prediction, next), item.node, kNone, rule});
    }
    for (const RulePoints::Arc& arc : grammar_.calls[item.point]) {
      if (!next.viable[arc.symbol]) continue;
      Predictions::Prediction& child = predictions.all[predict(arc.symbol)];
      const EarleyItem after{item.prediction, arc.to, item.node};
      predictions.waiting.push_back(
          {after, std::exchange(child.waiting, count(predictions.waiting))});
      if (child.completed_at == position_) advance(after, child.node);
    }
  }
  return next;
}

bool EarleySets::is_tail_call(Id called, const EarleyItem& item) {
  // The goal waits for the first predictions, too.
  return item.prediction < first_new_ && item.prediction >= grammar_.start.size() &&
         grammar_.calls[item.point].empty() && grammar_.scans[item.point].empty() &&
         recursion().parts[called] ==
             recursion().parts[predictions.all[item.prediction].nonterminal];
}

void EarleySets::merge_tail_calls(const Lookahead& next, std::size_t least) {
  for (Id i = first_new_; i < predictions.all.size(); ++i) {
    Predictions::Prediction& prediction = predictions.all[i];
    if (!recursion().recursive[recursion().parts[prediction.nonterminal]] ||
        !next.begins[prediction.nonterminal])
      continue;
    std::size_t tails = 0;
    for (Id k = prediction.waiting; k != kNone; k = predictions.waiting[k].next)
      tails += is_tail_call(prediction.nonterminal, predictions.waiting[k].item) ? 1 : 0;
    if (tails >= least) merge_tail_calls_of(prediction);
  }
}

void EarleySets::merge_tail_calls_of(Predictions::Prediction& prediction) {
  // Items that never merge, as those of a dangling else, must not pile up.
  constexpr std::size_t kMostItems = 24;
  std::vector<EarleyItem> items;
  const auto add = [&](const EarleyItem& item, Id after) {
    const auto is_same = [&](const EarleyItem& other) {
      return other.prediction == item.prediction && other.point == item.point;
    };
    auto known = std::ranges::find_if(items, is_same);
    if (known == items.end())
      known = items.insert(known, {item.prediction, item.point, forest.add_node()});
    forest.add({known->node, item.node, after});
  };
  const auto add_waiting = [&](Id first, Id after) {
    for (Id k = first; k != kNone && items.size() <= kMostItems; k = predictions.waiting[k].next)
      add(predictions.waiting[k].item, after);
  };
  add_waiting(prediction.waiting, kNone);
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (!is_tail_call(prediction.nonterminal, items[i])) continue;
    const Id ended = forest.add_node();
    for (const Id rule : grammar_.endings[items[i].point])
      forest.add({ended, items[i].node, kNone, rule});
    add_waiting(predictions.all[items[i].prediction].waiting, ended);
  }
  if (items.size() > kMostItems) return;
  prediction.waiting = kNone;
  for (const EarleyItem& item : items) {
    if (!is_tail_call(prediction.nonterminal, item))
      predictions.waiting.push_back(
          {item, std::exchange(prediction.waiting, count(predictions.waiting))});
  }
}

const std::vector<EarleyItem>& EarleySets::scanned(Id terminal) {
  scanned_.clear();
  for (const EarleyItem& item : items_) {
    if (const Id point = grammar_.scan(item.point, terminal); point != kNone)
      scanned_.push_back({item.prediction, point, item.node});
  }
  return scanned_;
}

// A point behind a terminal is reached in no other way, so these items need no entry in `nodes_`.
void EarleySets::begin_set(const std::vector<EarleyItem>& items) {
  ++position_;
  first_new_ = count(predictions.all);
  first_waiting_ = count(predictions.waiting);
  items_ = items;
  recycle(nodes_);
}

void EarleySets::forget_predictions() {
  for (Id i = first_new_; i < predictions.all.size(); ++i)
    latest_[predictions.all[i].nonterminal] = kNone;
  predictions.all.resize(first_new_, {kNone});
  predictions.waiting.resize(first_waiting_);
}

}  // namespace stomata::optimized
