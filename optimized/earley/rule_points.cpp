#include "stomata/optimized/earley/rule_points.hpp"

namespace stomata::optimized {

RulePoints::RulePoints(const Grammar& grammar, const Weights& weights)
    : nonterminals(count(grammar.nonterminals)), points(nonterminals), start(grammar.start) {
  find_nullable(grammar, weights);
  HashMap<std::uint64_t, Id> successors;
  std::vector<std::pair<Id, Arc>> all_scans;
  std::vector<std::pair<Id, Arc>> all_calls;
  std::vector<std::pair<Id, Id>> all_endings;
  std::vector<std::pair<Id, Id>> beginnings;
  const auto add_rule = [&](Id i) {
    const Rule& rule = grammar.rules[i];
    Id point = rule.head;
    bool at_start = true;
    for (const Token& token : rule.components.front()) {
      const bool terminal = token.is_terminal();
      const Id symbol = terminal ? token.index : rule.children[token.child];
      const Id key = terminal ? nonterminals + symbol : symbol;
      const auto [next, added] = successors.try_emplace(pair_key(point, key), points);
      if (added) {
        (terminal ? all_scans : all_calls).emplace_back(point, Arc{symbol, points++});
        if (at_start) beginnings.emplace_back(key, rule.head);
      }
      at_start = at_start && !terminal && nullable[symbol];
      point = next->second;
    }
    all_endings.emplace_back(point, i);
  };
  // Head by head, so that the table stays in the cache however large the grammar is.
  const Groups<Id> rules_of(nonterminals, [&](auto add) {
    for (Id i = 0; i < grammar.rules.size(); ++i) {
      if (!weights.is_zero(i)) add(grammar.rules[i].head, i);
    }
  });
  for (Id head = 0; head < nonterminals; ++head) {
    successors.clear();
    successors.reserve(2 * rules_of[head].size());
    for (const Id rule : rules_of[head]) add_rule(rule);
  }
  const Groups<std::pair<Id, Arc>> by_terminal(grammar.terminals.size(), [&](auto add) {
    for (const auto& scan : all_scans) add(scan.second.symbol, scan);
  });
  scans = Groups<Arc>(points, [&](auto add) {
    for (Id terminal = 0; terminal < grammar.terminals.size(); ++terminal) {
      for (const auto& [point, arc] : by_terminal[terminal]) add(point, arc);
    }
  });
  calls = {points, all_calls};
  endings = {points, all_endings};
  begun_by = {nonterminals + grammar.terminals.size(), beginnings};
}

void RulePoints::find_nullable(const Grammar& grammar, const Weights& weights) {
  nullable.assign(nonterminals, false);
  std::vector<std::size_t> missing;  // For each rule, its symbols not known to be nullable.
  std::vector<Id> open;
  const auto check = [&](Id rule) {
    const Id head = grammar.rules[rule].head;
    if (missing[rule] > 0 || weights.is_zero(rule) || nullable[head]) return;
    nullable[head] = true;
    open.push_back(head);
  };
  for (const Rule& rule : grammar.rules) {
    missing.push_back(rule.components.front().size());
    check(count(missing) - 1);
  }
  if (open.empty()) return;
  const Groups<Id> users(nonterminals, [&](auto add) {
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

Lookahead RulePoints::lookahead(Id terminal) const {
  Lookahead next{terminal, std::vector<bool>(nonterminals, false), nullable};
  if (terminal == kNone) return next;
  for (std::vector<Id> open{nonterminals + terminal}; !open.empty();) {
    const Id symbol = open.back();
    open.pop_back();
    for (const Id head : begun_by[symbol]) {
      if (next.begins[head]) continue;
      next.begins[head] = next.viable[head] = true;
      open.push_back(head);
    }
  }
  return next;
}

}  // namespace stomata::optimized
