#include "stomata/optimized/earley/tail_calls.hpp"

namespace stomata::optimized {

RightRecursion::RightRecursion(const RulePoints& grammar, Budget& budget)
    : can_end(grammar.points, false), recursive(grammar.nonterminals, false) {
  for (Id point = grammar.points; point-- > 0;) {
    can_end[point] = !grammar.endings[point].empty() ||
                     std::ranges::any_of(grammar.calls[point], [&](const RulePoints::Arc& arc) {
                       return grammar.nullable[arc.symbol] && can_end[arc.to];
                     });
  }
  std::vector<Id> heads(grammar.points);
  std::iota(heads.begin(), heads.end(), 0);
  std::vector<Id> called(grammar.points, kNone);
  std::vector<Edge> ends_with;
  for (Id point = 0; point < grammar.points; ++point) {
    for (const RulePoints::Arc& arc : grammar.scans[point]) heads[arc.to] = heads[point];
    for (const RulePoints::Arc& arc : grammar.calls[point]) {
      heads[arc.to] = heads[point];
      called[arc.to] = arc.symbol;
      if (can_end[arc.to]) ends_with.push_back({heads[point], arc.symbol});
    }
  }
  parts = parts_of(grammar.nonterminals, ends_with, budget);
  for (const Edge& edge : ends_with) {
    if (parts[edge.head] == parts[edge.left]) recursive[parts[edge.head]] = true;
  }
  after_calls = Groups<Id>(grammar.nonterminals, [&](auto add) {
    for (Id point = 0; point < grammar.points; ++point) {
      if (called[point] != kNone) add(parts[called[point]], point);
    }
  });
}

TailCalls::TailCalls(const RulePoints& grammar, const RightRecursion& recursion,
                     const Predictions& predictions, Forest& forest, Budget& budget)
    : grammar_(grammar),
      predictions_(predictions),
      forest_(forest),
      budget_(budget),
      recursion_(recursion),
      empty_tails_(grammar.points, kNone) {}

TailCalls::Jump TailCalls::jump(Id prediction, const Lookahead& next) {
  if (!recursion_.recursive[part_of(prediction)]) return {};
  const Id set = readers(part_of(prediction), next);
  std::vector<std::pair<Id, const EarleyItem*>> chain;
  while (!jumps_.contains(pair_key(prediction, set))) {
    if (const EarleyItem* user = only_user(prediction, reader_sets_[set])) {
      chain.emplace_back(std::exchange(prediction, user->prediction), user);
    } else {
      jumps_[pair_key(prediction, set)] = {};
    }
  }
  Jump jump = jumps_[pair_key(prediction, set)];
  for (; !chain.empty(); chain.pop_back()) {
    const auto [completed, user] = chain.back();
    jump = {jump.top == kNone ? user->prediction : jump.top, join(jump.before, user->node),
            join(empty_tail(user->point), jump.after)};
    jumps_[pair_key(completed, set)] = jump;
  }
  return jump;
}

bool TailCalls::can_read(Id point, const Lookahead& next) const {
  for (std::vector<Id> open{point}; !open.empty();) {
    const Id from = open.back();
    open.pop_back();
    budget_.spend();
    if (grammar_.scan(from, next.terminal) != kNone) return true;
    for (const RulePoints::Arc& arc : grammar_.calls[from]) {
      if (next.begins[arc.symbol]) return true;
      if (grammar_.nullable[arc.symbol]) open.push_back(arc.to);
    }
  }
  return false;
}

Id TailCalls::readers(Id part, const Lookahead& next) {
  const auto [entry, added] = readers_.try_emplace(pair_key(part, next.terminal));
  if (added) {
    std::vector<Id> points;
    std::ranges::copy_if(recursion_.after_calls[part], std::back_inserter(points),
                         [&](Id point) { return can_read(point, next); });
    entry->second = reader_sets_(points);
  }
  return entry->second;
}

const EarleyItem* TailCalls::only_user(Id prediction, const std::vector<Id>& readers) const {
  if (prediction < grammar_.start.size()) return nullptr;  // The goal uses it too.
  const EarleyItem* user = nullptr;
  for (Id i = predictions_.all[prediction].waiting; i != kNone; i = predictions_.waiting[i].next) {
    const EarleyItem& item = predictions_.waiting[i].item;
    budget_.spend();
    if (std::ranges::binary_search(readers, item.point)) return nullptr;
    if (recursion_.can_end[item.point] && std::exchange(user, &item) != nullptr) return nullptr;
  }
  // Only to older predictions, so that a cycle of unary rules is no chain.
  const bool goes_on = user != nullptr && user->prediction < prediction &&
                       part_of(user->prediction) == part_of(prediction);
  return goes_on ? user : nullptr;
}

Id TailCalls::empty_tail(Id point) {
  std::vector<Id> open;
  const auto node_of = [&](Id from) {
    if (empty_tails_[from] == kNone) {
      empty_tails_[from] = forest_.add_node();
      open.push_back(from);
    }
    return empty_tails_[from];
  };
  const Id tail = node_of(point);
  while (!open.empty()) {
    const Id from = open.back();
    open.pop_back();
    for (const Id rule : grammar_.endings[from])
      forest_.add({empty_tails_[from], kNone, kNone, rule});
    for (const RulePoints::Arc& arc : grammar_.calls[from]) {
      if (grammar_.nullable[arc.symbol] && recursion_.can_end[arc.to])
        forest_.add({empty_tails_[from], node_of(arc.symbol), node_of(arc.to)});
    }
  }
  return tail;
}

Id TailCalls::join(Id first, Id second) {
  if (first == kNone || second == kNone) return std::min(first, second);
  const Id node = forest_.add_node();
  forest_.add({node, first, second});
  return node;
}

}  // namespace stomata::optimized
