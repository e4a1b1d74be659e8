// A lookahead that allows too much, or a set that is built again, costs only time.

#include "stomata/optimized/earley/earley.hpp"

#include <fmt/core.h>

#include "stomata/optimized/earley/shared_sets.hpp"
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

/// The ways to write a list with commas. L is the list, S an item, and T a tail that may be empty.
constexpr auto kLeftRecursive = std::to_array<std::string_view>({"L,S", "S"});
constexpr auto kRightRecursive = std::to_array<std::string_view>({"S,L", "S"});
constexpr auto kAmbiguous = std::to_array<std::string_view>({"S,L", "S,S,L", "S"});
constexpr auto kWithTails = std::to_array<std::string_view>({"S,LT", "S"});

Grammar as_list(Grammar grammar, std::span<const std::string_view> bodies) {
  const Id list = optimized::count(grammar.nonterminals);
  const Token comma{.index = optimized::count(grammar.terminals)};
  grammar.nonterminals.insert(grammar.nonterminals.end(), {"List", "Tail"});
  grammar.terminals.insert(grammar.terminals.end(), {",", "!"});
  grammar.rules.insert(grammar.rules.end(),
                       {{list + 1, {{Token{.index = comma.index + 1}}}}, {list + 1, {{}}}});
  for (const std::string_view body : bodies) {
    Rule& rule = grammar.rules.emplace_back(Rule{list, {{}}});
    for (const char symbol : body) {
      rule.components[0].push_back(symbol == ',' ? comma
                                                 : Token{optimized::count(rule.children), 0});
      if (symbol != ',')
        rule.children.push_back(symbol == 'S' ? grammar.start[0] : list + (symbol == 'T' ? 1 : 0));
    }
  }
  grammar.start = {list};
  return grammar;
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
  using Bodies = std::span<const std::string_view>;
  const Bodies bodies =
      std::array<Bodies, 3>{kWithTails, kAmbiguous, kRightRecursive}.at(instance.n % 3);
  const optimized::Engine engine(as_list(plain, bodies), {.limits = kQuickOptimizedLimits});
  const auto items = [&](std::size_t times) {
    const WeightAnswer answer = engine.weight(repeated(instance.words[0], times));
    return answer.weight == "0" ? 0 : answer.levels.back().items;
  };
  const std::array counts{items(70), items(80), items(90)};
  if (counts[0] + counts[2] == 2 * counts[1]) return Verdict::held(counts[0] > 0);
  return failed_on(
      instance.words[0],
      fmt::format("lists of it by L → {}, 70, 80 and 90 times, take {}, {} and {} items", bodies[0],
                  counts[0], counts[1], counts[2]));
}

Verdict lists_share_their_sets(const Instance& instance) {
  const auto& plain = std::get<Grammar>(instance.model);
  Limits limits = kQuickOptimizedLimits;
  limits.thresholds.shared_length = 0;
  limits.thresholds.dense_forest = UINT32_MAX;
  Verdict verdict;
  for (const auto bodies : std::array<std::span<const std::string_view>, 3>{
           kLeftRecursive, kRightRecursive, kAmbiguous}) {
    for (const Chain& chain : {Chain{}, Chain{{"regular", 0}}}) {
      const auto items = [&](std::size_t times) {
        const optimized::Engine engine(as_list(plain, bodies), {.approx = chain, .limits = limits});
        return engine.weight(repeated(instance.words[0], times)).levels.at(0).items;
      };
      if (items(8) != items(16))
        return failed_on(instance.words[0],
                         fmt::format("a longer list of it by L → {} takes further sets{}",
                                     bodies[0], chain.empty() ? "" : " under regular"));
      verdict &= Verdict::held(items(8) > items(1));
    }
  }
  return verdict;
}

}  // namespace stomata::properties
