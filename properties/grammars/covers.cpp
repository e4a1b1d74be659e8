#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/answers/replay.hpp"
#include "stomata/optimized/covering.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/grammars/grammars.hpp"
#include "stomata/reference/engine.hpp"

namespace stomata::properties {
namespace {

/// The numbers of the rules of non-zero weight that some derivation from a start symbol uses.
std::vector<std::uint32_t> useful_rules_of(const Grammar& grammar) {
  const AnySemiring& semiring = semiring_named(grammar.semiring);
  std::set<std::uint32_t> productive;
  std::set<std::uint32_t> reached(grammar.start.begin(), grammar.start.end());
  const auto derives = [&](const Rule& rule) {
    return semiring.read(rule.weight) != semiring.zero() &&
           std::ranges::all_of(rule.children,
                               [&](auto child) { return productive.contains(child); });
  };
  for (std::size_t round = 0; round < 2 * grammar.nonterminals.size(); ++round) {
    for (const Rule& rule : grammar.rules) {
      if (!derives(rule)) continue;
      productive.insert(rule.head);
      if (reached.contains(rule.head)) reached.insert(rule.children.begin(), rule.children.end());
    }
  }
  std::vector<std::uint32_t> useful;
  for (std::uint32_t i = 0; i < grammar.rules.size(); ++i) {
    if (derives(grammar.rules[i]) && reached.contains(grammar.rules[i].head)) useful.push_back(i);
  }
  return useful;
}

/// A rule, and then from its parent upwards each ancestor's rule and which child of it leads down.
using RuleContext = std::vector<std::uint32_t>;

/// Those with k − 1 ancestors, and those with fewer that reach the root.
void add_possible(const Grammar& grammar, const std::vector<std::uint32_t>& useful, std::size_t k,
                  const RuleContext& lower, std::uint32_t head, std::set<RuleContext>& contexts) {
  if (k == 1 || std::ranges::count(grammar.start, head) > 0) contexts.insert(lower);
  for (const std::uint32_t parent : useful) {
    const Rule& rule = grammar.rules[parent];
    for (std::uint32_t i = 0; k > 1 && i < rule.children.size(); ++i) {
      if (rule.children[i] != head) continue;
      RuleContext longer = lower;
      longer.insert(longer.end(), {parent, i});
      add_possible(grammar, useful, k - 1, longer, rule.head, contexts);
    }
  }
}

std::set<RuleContext> contexts_in(const Grammar& grammar,
                                  const std::vector<std::uint32_t>& preorder, std::size_t k) {
  std::set<RuleContext> contexts;
  std::vector<RuleContext> open{{}};
  for (const std::uint32_t rule : preorder) {
    RuleContext own = std::move(open.back());
    open.pop_back();
    own.insert(own.begin(), rule);
    own.resize(std::min(own.size(), 2 * k - 1));
    contexts.insert(own);
    for (auto i = static_cast<std::uint32_t>(grammar.rules[rule].children.size()); i-- > 0;) {
      RuleContext& above = open.emplace_back(own);
      above.insert(above.begin() + 1, i);
    }
  }
  return contexts;
}

/// For each rule, the length of a shortest word that uses it.
std::map<std::uint32_t, std::size_t> lengths_through(const Grammar& grammar,
                                                     const std::vector<std::uint32_t>& useful) {
  std::vector<std::size_t> inside(grammar.nonterminals.size(), UINT32_MAX);
  std::vector<std::size_t> outside = inside;
  for (const std::uint32_t start : grammar.start) outside[start] = 0;
  std::map<std::uint32_t, std::size_t> through;
  for (std::size_t round = 0; round <= 2 * inside.size(); ++round) {
    for (const std::uint32_t i : useful) {
      const Rule& rule = grammar.rules[i];
      std::size_t own = 0;
      for (const auto& component : rule.components)
        own += std::ranges::count_if(component, &Token::is_terminal);
      for (const std::uint32_t child : rule.children) own += inside[child];
      through[i] = outside[rule.head] + own;
      for (const std::uint32_t child : rule.children)
        outside[child] = std::min(outside[child], through[i] - inside[child]);
      inside[rule.head] = std::min(inside[rule.head], own);
    }
  }
  return through;
}

}  // namespace

Verdict covers_are_whole(const Instance& instance) {
  constexpr std::size_t kLongestChecked = 6;
  const auto& grammar = std::get<Grammar>(instance.model);
  const std::vector<std::uint32_t> useful = useful_rules_of(grammar);
  std::set<Symbol> unread;
  for (const std::uint32_t rule : useful) {
    for (const auto& component : grammar.rules[rule].components) {
      for (const Token& token : component) {
        if (token.is_terminal()) unread.insert(grammar.terminals[token.index]);
      }
    }
  }
  std::vector<Symbol> alphabet = grammar.terminals;
  std::ranges::sort(alphabet);
  optimized::Language language = optimized::Engine(grammar).language(alphabet);
  const reference::Engine literal(grammar, {.limits = kQuickReferenceLimits});
  Budget budget(kQuickOptimizedLimits);
  std::size_t used = 0;
  std::multiset<std::size_t> lengths;
  for (const auto& entry : lengths_through(grammar, useful)) lengths.insert(entry.second);
  std::pair<bool, std::size_t> latest;  // Whether the terminals are done, and the length.
  while (const auto found = language.cover(budget)) {
    const Word word = spell(found->word, alphabet);
    const std::pair place(!found->for_terminal, word.size());
    if (std::exchange(latest, place) > place || !lengths.contains(word.size()) ||
        (!found->for_terminal && found->new_rules == 0))
      return failed_on(word, "it comes out of turn, is longer than it need be, or adds no rule");
    used += found->new_rules;
    for (const Symbol& symbol : word) {
      if (found->for_terminal) unread.erase(symbol);
    }
    if (word.size() > kLongestChecked) continue;
    const WeightAnswer answer = literal.weight(word);
    if (answer.status == Status::exact && analysis::is_zero(instance.semiring(), answer))
      return failed_on(word, "it is to cover a rule, but its weight is zero");
  }
  if (!unread.empty()) return Verdict::failed("no word is for the terminal " + *unread.begin());
  if (used != useful.size() || language.useful_rules(budget) != used)
    return Verdict::failed(
        fmt::format("the words use {} rules, but {} are useful", used, useful.size()));
  return Verdict::held(used > 0);
}

Verdict contexts_are_covered(const Instance& instance) {
  constexpr std::size_t kSpareSymbols = 12;
  const auto& grammar = std::get<Grammar>(instance.model);
  const std::vector<std::uint32_t> useful = useful_rules_of(grammar);
  const std::map<std::uint32_t, std::size_t> shortest = lengths_through(grammar, useful);
  Budget budget(kQuickOptimizedLimits);
  for (const std::size_t k : {1, 2, 3}) {
    std::set<RuleContext> possible;
    for (const std::uint32_t rule : useful)
      add_possible(grammar, useful, k, {rule}, grammar.rules[rule].head, possible);
    std::set<RuleContext> covered;
    std::set<RuleContext> extended;  // With one more ancestor, for which a word may be spent.
    for (const auto& [steps, rule] :
         optimized::covering_derivations(grammar, k, instance.n, budget)) {
      const std::optional<Word> word = analysis::yield(grammar, steps);
      if (!word || std::ranges::count(steps, rule) == 0)
        return Verdict::failed("a derivation of a cover is none, or lacks the rule that it is for");
      const std::size_t before = covered.size() + extended.size();
      covered.merge(contexts_in(grammar, steps, k));
      if (k > 1) extended.merge(contexts_in(grammar, steps, k + 1));
      if (covered.size() + extended.size() == before ||
          (k == 1 && word->size() > shortest.at(rule) + kSpareSymbols))
        return failed_on(*word, "it adds nothing to the cover, or is too long");
    }
    if (covered != possible)
      return Verdict::failed(fmt::format("the cover for k = {} has {} contexts, but there are {}",
                                         k, covered.size(), possible.size()));
  }
  return Verdict::held(!useful.empty());
}

}  // namespace stomata::properties
