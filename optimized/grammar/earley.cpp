#include "stomata/optimized/grammar/earley.hpp"

namespace stomata::optimized {

Earley::Earley(const Grammar& grammar, const Weights& weights)
    : nonterminals_(count(grammar.nonterminals)), start_(grammar.start) {
  find_nullable(grammar, weights);
  HashMap<std::uint64_t, Id> successors;
  std::vector<std::pair<Id, Arc>> scans;
  std::vector<std::pair<Id, Arc>> calls;
  std::vector<std::pair<Id, Id>> endings;
  std::vector<std::pair<Id, Id>> begun_by;
  Id points = nonterminals_;
  const auto add_rule = [&](Id i) {
    const Rule& rule = grammar.rules[i];
    Id point = rule.head;
    bool at_start = true;
    for (const Token& token : rule.components.front()) {
      const bool terminal = token.is_terminal();
      const Id symbol = terminal ? token.index : rule.children[token.child];
      const Id key = terminal ? nonterminals_ + symbol : symbol;
      const auto [next, added] = successors.try_emplace(pair_key(point, key), points);
      if (added) {
        (terminal ? scans : calls).emplace_back(point, Arc{symbol, points++});
        if (at_start) begun_by.emplace_back(key, rule.head);
      }
      at_start = at_start && !terminal && nullable_[symbol];
      point = next->second;
    }
    endings.emplace_back(point, i);
  };
  // Head by head, so that the table stays in the cache however large the grammar is.
  const Groups<Id> rules_of(nonterminals_, [&](auto add) {
    for (Id i = 0; i < grammar.rules.size(); ++i) {
      if (!weights.is_zero(i)) add(grammar.rules[i].head, i);
    }
  });
  for (Id head = 0; head < nonterminals_; ++head) {
    successors.clear();
    successors.reserve(2 * rules_of[head].size());
    for (const Id rule : rules_of[head]) add_rule(rule);
  }
  const Groups<std::pair<Id, Arc>> by_terminal(grammar.terminals.size(), [&](auto add) {
    for (const auto& scan : scans) add(scan.second.symbol, scan);
  });
  scans_ = Groups<Arc>(points, [&](auto add) {
    for (Id terminal = 0; terminal < grammar.terminals.size(); ++terminal) {
      for (const auto& [point, arc] : by_terminal[terminal]) add(point, arc);
    }
  });
  calls_ = {points, calls};
  endings_ = {points, endings};
  begun_by_ = {nonterminals_ + grammar.terminals.size(), begun_by};
}

void Earley::find_nullable(const Grammar& grammar, const Weights& weights) {
  nullable_.assign(nonterminals_, false);
  std::vector<std::size_t> missing;  // For each rule, its symbols not known to be nullable.
  std::vector<Id> open;
  const auto check = [&](Id rule) {
    const Id head = grammar.rules[rule].head;
    if (missing[rule] > 0 || weights.is_zero(rule) || nullable_[head]) return;
    nullable_[head] = true;
    open.push_back(head);
  };
  for (const Rule& rule : grammar.rules) {
    missing.push_back(rule.components.front().size());
    check(count(missing) - 1);
  }
  if (open.empty()) return;
  const Groups<Id> users(nonterminals_, [&](auto add) {
    for (Id i = 0; i < grammar.rules.size(); ++i) {
      for (const Id child : grammar.rules[i].children) add(child, i);
    }
  });
  while (!open.empty()) {
    const Id child = open.back();
    open.pop_back();
    for (const Id rule : users[child]) {
      --missing[rule];
      check(rule);
    }
  }
}

std::vector<bool> Earley::viable_before(Id terminal) const {
  std::vector<bool> viable = nullable_;
  std::vector<bool> seen(nonterminals_, false);
  for (std::vector<Id> open{nonterminals_ + terminal}; !open.empty();) {
    const Id symbol = open.back();
    open.pop_back();
    for (const Id head : begun_by_[symbol]) {
      if (seen[head]) continue;
      seen[head] = viable[head] = true;
      open.push_back(head);
    }
  }
  return viable;
}

class Earley::Chart {
 public:
  Chart(const Earley& grammar, Budget& budget)
      : grammar_(grammar),
        budget_(budget),
        forest_(budget),
        latest_(grammar.nonterminals_, kNone) {}

  std::optional<Forest> run(Input word, const Watch& watch) {
    for (const Id start : grammar_.start_) predict(start);
    HashMap<Id, std::vector<bool>> viable;
    std::vector<Item> previous;
    for (; position_ < word.size(); ++position_) {
      const Id terminal = word[position_];
      if (!viable.contains(terminal)) viable[terminal] = grammar_.viable_before(terminal);
      close(viable[terminal]);
      if (!watch(forest_)) return std::nullopt;
      previous.swap(items_);
      items_.clear();
      recycle(nodes_);
      first_new_ = count(predictions_);
      for (const Item& item : previous) {
        const std::span<const Arc> arcs = grammar_.scans_[item.point];
        const auto arc = std::ranges::lower_bound(arcs, terminal, {}, &Arc::symbol);
        if (arc != arcs.end() && arc->symbol == terminal)
          advance({item.prediction, arc->to, item.node}, kNone);
      }
    }
    close(grammar_.nullable_);
    for (Id start = 0; start < grammar_.start_.size(); ++start) {
      if (predictions_[start].completed_at == position_) forest_.accept(predictions_[start].node);
    }
    return std::move(forest_);
  }

 private:
  /// The derivations of a predicted nonterminal's rules as far as `point`.
  struct Item {
    Id prediction;
    Id point;
    Id node;
  };
  /// A nonterminal sought from some position on, and the latest position where it was found to end.
  struct Prediction {
    Id waiting = kNone;
    Id completed_at = kNone;
    Id node = kNone;
  };
  struct Waiting {
    Item item;  // Its point is the one after the nonterminal.
    Id next;
  };

  Id predict(Id nonterminal) {
    Id& latest = latest_[nonterminal];
    if (latest == kNone || latest < first_new_) {
      latest = count(predictions_);
      predictions_.emplace_back();
      items_.push_back({latest, nonterminal, kNone});
    }
    return latest;
  }

  void advance(const Item& item, Id child) {
    const auto [entry, added] =
        nodes_.try_emplace(pair_key(item.prediction, item.point), forest_.nodes());
    if (added) items_.push_back({item.prediction, item.point, forest_.add_node()});
    forest_.add({entry->second, item.node, child});
  }

  void complete(const Item& item, Id rule) {
    Prediction& prediction = predictions_[item.prediction];
    if (prediction.completed_at != position_) {
      prediction.completed_at = position_;
      prediction.node = forest_.add_node();
      for (Id i = prediction.waiting; i != kNone; i = waiting_[i].next)
        advance(waiting_[i].item, prediction.node);
    }
    forest_.add({prediction.node, item.node, kNone, rule});
  }

  void close(const std::vector<bool>& viable) {
    // NOLINTNEXTLINE(modernize-loop-convert): the loop appends to `items_`.
    for (std::size_t i = 0; i < items_.size(); ++i) {
      const Item item = items_[i];
      budget_.spend();
      for (const Id rule : grammar_.endings_[item.point]) complete(item, rule);
      for (const Arc& arc : grammar_.calls_[item.point]) {
        if (!viable[arc.symbol]) continue;
        Prediction& child = predictions_[predict(arc.symbol)];
        const Item after{item.prediction, arc.to, item.node};
        waiting_.push_back({after, std::exchange(child.waiting, count(waiting_))});
        if (child.completed_at == position_) advance(after, child.node);
      }
    }
  }

  const Earley& grammar_;
  Budget& budget_;
  Forest forest_;
  std::vector<Prediction> predictions_;
  std::vector<Waiting> waiting_;
  std::vector<Id> latest_;  // Each nonterminal's latest prediction.

  // Of the current position only.
  Id position_ = 0;
  Id first_new_ = 0;
  std::vector<Item> items_;
  HashMap<std::uint64_t, Id> nodes_;
};

std::optional<Forest> Earley::parse(Input word, const Watch& watch, Budget& budget) const {
  return Chart(*this, budget).run(word, watch);
}

}  // namespace stomata::optimized
