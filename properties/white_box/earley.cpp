// A lookahead that allows too much, or a set that is built again, costs only time.

#include <fmt/format.h>

#include "stomata/optimized/earley/rule_points.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/white_box/first_sets.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/properties/white_box/white_box.hpp"

namespace stomata::properties {
namespace {

using optimized::Id;

/// With all rules of non-zero weight, useful or not. Nonterminal i is the symbol `terminals` + i.
Cfg with_symbols_numbered(const Grammar& grammar, const optimized::Weights& weights) {
  const Id terminals = optimized::count(grammar.terminals);
  Cfg cfg{terminals, terminals + optimized::count(grammar.nonterminals)};
  for (Id i = 0; i < grammar.rules.size(); ++i) {
    if (weights.is_zero(i)) continue;
    const Rule& rule = grammar.rules[i];
    Form& body = cfg.productions.emplace_back(Cfg::Production{terminals + rule.head}).body;
    for (const Token& token : rule.components[0])
      body.push_back(token.is_terminal() ? token.index : terminals + rule.children[token.child]);
  }
  return cfg;
}

/// The bodies of a list L with commas. S is an item, T → ! | ε a tail, and R → , L T | ε the rest.
using ListBodies = std::vector<std::string_view>;

Grammar as_list(Grammar grammar, const ListBodies& bodies) {
  const Id list = optimized::count(grammar.nonterminals);
  const std::map<char, Id> nonterminals{
      {'S', grammar.start[0]}, {'L', list}, {'T', list + 1}, {'R', list + 2}};
  const Id comma = optimized::count(grammar.terminals);
  grammar.nonterminals.insert(grammar.nonterminals.end(), {"List", "Tail", "Rest"});
  grammar.terminals.insert(grammar.terminals.end(), {",", "!"});
  const auto add = [&](char head, const ListBodies& alternatives) {
    for (const std::string_view body : alternatives) {
      Rule& rule = grammar.rules.emplace_back(Rule{nonterminals.at(head), {{}}});
      for (const char symbol : body) {
        if (nonterminals.contains(symbol)) {
          rule.components[0].push_back({optimized::count(rule.children), 0});
          rule.children.push_back(nonterminals.at(symbol));
        } else {
          rule.components[0].push_back({.index = symbol == ',' ? comma : comma + 1});
        }
      }
    }
  };
  add('L', bodies);
  add('T', {"!", ""});
  add('R', {",LT", ""});
  grammar.start = {list};
  return grammar;
}

/// Throws GaveUp if the answer is partial, since its items then say nothing.
WeightAnswer exact_weight(const optimized::Engine& engine, const Word& word) {
  WeightAnswer answer = engine.weight(word);
  if (answer.status == Status::partial) throw GaveUp(answer.reason);
  return answer;
}

Word repeated(const Word& item, std::size_t times) {
  Word word = item;
  while (--times > 0) {
    word.emplace_back(",");
    word.insert(word.end(), item.begin(), item.end());
  }
  return word;
}

}  // namespace

Verdict lookaheads_hold(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  const optimized::Weights weights = rule_weights(grammar);
  const Cfg cfg = with_symbols_numbered(grammar, weights);
  const FirstSets first(cfg);
  std::vector<FirstSets::Terminals> follow(cfg.symbols);
  for (const Id start : grammar.start) follow[cfg.terminals + start] = {optimized::kNone};
  for (std::vector<FirstSets::Terminals> before; std::exchange(before, follow) != follow;) {
    for (const auto& [head, body, rule] : cfg.productions) {
      for (std::size_t i = 0; i < body.size(); ++i)
        follow[body[i]].merge(first.of(body.substr(i + 1), follow[head]));
    }
  }
  const optimized::RulePoints points(grammar, weights);
  Budget budget(kQuickOptimizedLimits);
  for (Id next = 0; next <= cfg.terminals; ++next) {
    const Id terminal = next < cfg.terminals ? next : optimized::kNone;
    const auto found = points.lookahead(terminal, budget);
    if (found != points.lookahead(terminal, budget))
      return Verdict::failed("a lookahead is not kept");
    for (Id i = 0; i < grammar.nonterminals.size(); ++i) {
      const Form own{cfg.terminals + i};
      if (found->begins[i] != first.of(own, {}).contains(terminal) ||
          found->viable[i] != first.of(own, {terminal}).contains(terminal) ||
          found->follows[i] != follow[own[0]].contains(terminal))
        return Verdict::failed("the lookahead is wrong about " + grammar.nonterminals[i]);
    }
  }
  return Verdict::held(true);
}

Verdict lists_take_linear_work(const Instance& instance) {
  const auto plain = std::get<Grammar>(without_weights(instance.model));
  Verdict verdict;
  // Where a comma may follow a list, lookahead cannot stand in for the jumps over tail calls.
  for (const ListBodies& bodies :
       {ListBodies{"S,L", "S", "!L,"}, ListBodies{"SR"}, ListBodies{"S,LT", "S"},
        ListBodies{"S,L", "S"}, ListBodies{"S,L", "S,S,L", "S"}}) {
    const optimized::Engine engine(as_list(plain, bodies), {.limits = kQuickOptimizedLimits});
    const auto items = [&](std::size_t times) {
      const WeightAnswer answer = exact_weight(engine, repeated(instance.words[0], times));
      return answer.weight == "0" ? 0 : answer.levels.back().items;
    };
    const std::array counts{items(70), items(80), items(90)};
    if (counts[0] + counts[2] != 2 * counts[1])
      return failed_on(
          instance.words[0],
          fmt::format("lists of it by L → {}, 70, 80 and 90 times, take {}, {} and {} items",
                      fmt::join(bodies, " | "), counts[0], counts[1], counts[2]));
    verdict &= Verdict::held(counts[0] > 0);
  }
  return verdict;
}

Verdict lists_share_their_sets(const Instance& instance) {
  const auto& plain = std::get<Grammar>(instance.model);
  Limits limits = kQuickOptimizedLimits;
  limits.thresholds.shared_length = 0;
  limits.thresholds.dense_forest = UINT32_MAX;
  Verdict verdict;
  for (const ListBodies& bodies :
       {ListBodies{"L,S", "S"}, ListBodies{"S,L", "S"}, ListBodies{"S,L", "S,S,L", "S"}}) {
    for (const Chain& chain : {Chain{}, Chain{{"regular", 0}}}) {
      const auto items = [&](std::size_t times) {
        const optimized::Engine engine(as_list(plain, bodies), {.approx = chain, .limits = limits});
        return exact_weight(engine, repeated(instance.words[0], times)).levels.at(0).items;
      };
      const std::size_t settled = items(8);
      if (items(16) != settled)
        return failed_on(
            instance.words[0],
            fmt::format("a longer list of it by L → {} takes further sets{}",
                        fmt::join(bodies, " | "), chain.empty() ? "" : " under regular"));
      verdict &= Verdict::held(settled > items(1));
    }
  }
  return verdict;
}

}  // namespace stomata::properties
