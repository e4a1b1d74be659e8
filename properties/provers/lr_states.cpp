#include <fmt/core.h>

#include "stomata/optimized/proofs/conflict_search.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/provers/provers.hpp"
#include "stomata/properties/white_box/first_sets.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/reference/all_words/outlines.hpp"
#include "stomata/reference/computable/languages/languages.hpp"
#include "stomata/reference/descriptions/letters.hpp"
#include "stomata/reference/engine.hpp"

namespace stomata::properties {
namespace {

using optimized::Id;
using optimized::LrStates;

/// A production, the place of the dot, and one lookahead.
using LrItems = std::set<std::tuple<Id, Id, char32_t>>;

/// Knuth's canonical collection, with the same walk through some states that claim to be it.
class KnuthsSets {
 public:
  KnuthsSets(const LrStates& lr, bool canonical)
      : lr_(lr), cfg_(lr.cfg()), first_(cfg_), canonical_(canonical), items_(lr.states().size()) {}

  std::optional<std::string> fault() {
    if (!visit(closure({{optimized::count(cfg_.productions) - 1, 0, cfg_.terminals}}), 0))
      return "the moves are wrong";
    if (state_of_.size() != items_.size()) return "the number of states is wrong";
    std::array<bool, 2> has_conflict{};  // Of any kind, and with a shift.
    for (Id state = 0; state < items_.size(); ++state) {
      const LrItems conflicts = conflicts_of(state, has_conflict[1]);
      has_conflict[0] = has_conflict[0] || !conflicts.empty();
      LrItems complete = items_[state];
      std::erase_if(complete, [&](const auto& item) { return !rest_of(item).empty(); });
      if (as_items(lr_.states()[state].reductions) != complete) return "the reductions are wrong";
      if (as_items(lr_.conflicts(state)) != conflicts) return "the conflicts are wrong";
    }
    if (has_conflict != std::array{lr_.has_conflict(), lr_.has_conflict(true)})
      return "it is wrongly said whether there is a conflict";
    return std::nullopt;
  }

 private:
  [[nodiscard]] Form rest_of(const LrItems::value_type& item) const {
    return cfg_.productions[std::get<0>(item)].body.substr(std::get<1>(item));
  }

  [[nodiscard]] LrItems closure(LrItems items) const {
    for (std::vector open(items.begin(), items.end()); !open.empty();) {
      const Form rest = rest_of(open.back());
      const char32_t following = std::get<2>(open.back());
      open.pop_back();
      for (Id i = 0; i < cfg_.productions.size(); ++i) {
        if (!rest.starts_with(cfg_.productions[i].head)) continue;
        for (const char32_t next : first_.of(rest.substr(1), {following})) {
          if (items.emplace(i, 0, next).second) open.emplace_back(i, 0, next);
        }
      }
    }
    return items;
  }

  bool visit(const LrItems& items, Id state) {
    if (state == optimized::kNone) return false;
    LrItems key;
    for (const auto& [production, dot, next] : items)
      key.emplace(production, dot, canonical_ ? next : 0);
    if (state_of_.try_emplace(key, state).first->second != state) return false;
    if (!seen_.insert(items).second) return true;
    items_[state].insert(items.begin(), items.end());
    std::map<char32_t, LrItems> kernels;
    for (const auto& item : items) {
      const auto [production, dot, next] = item;
      if (!rest_of(item).empty()) kernels[rest_of(item)[0]].emplace(production, dot + 1, next);
    }
    return kernels.size() == lr_.states()[state].moves.size() &&
           std::ranges::all_of(kernels, [&](const auto& move) {
             return visit(closure(move.second), lr_.after(state, move.first));
           });
  }

  LrItems conflicts_of(Id state, bool& with_shift) const {
    LrItems conflicts;
    for (const auto& item : items_[state]) {
      for (const auto& other : items_[state]) {
        const bool shifts =
            rest_of(other).starts_with(std::get<2>(item)) && std::get<2>(item) != cfg_.terminals;
        const bool reduces =
            other != item && rest_of(other).empty() && std::get<2>(other) == std::get<2>(item);
        if (!rest_of(item).empty() || !(shifts || reduces)) continue;
        conflicts.insert(item);
        with_shift = with_shift || shifts;
      }
    }
    return conflicts;
  }

  [[nodiscard]] LrItems as_items(const std::vector<LrStates::Reduction>& reductions) const {
    LrItems items;
    for (const auto& [production, lookaheads] : reductions) {
      for (char32_t next = 0; next < lookaheads.size(); ++next) {
        if (lookaheads[next])
          items.emplace(production, cfg_.productions[production].body.size(), next);
      }
    }
    return items;
  }

  const LrStates& lr_;
  const Cfg& cfg_;
  FirstSets first_;
  bool canonical_;
  std::vector<LrItems> items_;  // For each state, those of all sets that it stands for.
  std::map<LrItems, Id> state_of_;
  std::set<LrItems> seen_;
};

/// The instance's grammar as the provers get it, and as the reference does.
struct Outlined {
  explicit Outlined(const Instance& instance)
      : alphabet(std::get<Grammar>(instance.model).terminals),
        literal(std::get<Grammar>(instance.model), {.limits = kQuickReferenceLimits}) {
    std::ranges::sort(alphabet);
    cfg = certificates::cfg_of(std::get<Grammar>(instance.model), alphabet);
  }

  /// Up to two.
  [[nodiscard]] std::size_t derivations(const Word& word) const {
    const ParseAnswer answer = literal.parse(word, 2);
    if (answer.status == Status::partial) throw GaveUp(answer.reason);
    return answer.runs.size();
  }

  std::vector<Symbol> alphabet;
  reference::Engine literal;
  Cfg cfg;
};

}  // namespace

Verdict lr_states_hold(const Instance& instance) {
  const Cfg cfg = Outlined(instance).cfg;
  Budget budget(kQuickOptimizedLimits);
  for (const bool canonical : {true, false}) {
    const LrStates lr(cfg, {cfg.start}, canonical, budget);
    if (const auto fault = KnuthsSets(lr, canonical).fault())
      return Verdict::failed(fmt::format("in {}, {}", canonical ? "LR(1)" : "LALR(1)", *fault));
  }
  return Verdict::held(!cfg.productions.empty());
}

Verdict shortest_words_hold(const Instance& instance) {
  const Outlined grammar(instance);
  const Cfg& cfg = grammar.cfg;
  std::vector<std::size_t> lengths(cfg.terminals, 1);
  lengths.resize(cfg.symbols, UINT32_MAX);
  lower_to_fixed_point([&](auto lower) {
    for (const auto& [head, body, rule] : cfg.productions) {
      std::size_t sum = 0;
      for (const char32_t symbol : body) sum += lengths[symbol];
      lower(lengths[head], sum);
    }
  });
  Budget budget(kQuickOptimizedLimits);
  const optimized::ShortestWords shortest(cfg, budget);
  const LrStates lr(cfg, {cfg.start}, false, budget);
  const optimized::ConflictSearch search(lr, budget);
  for (const auto& [head, body, rule] : cfg.productions) {
    if (shortest.length({&head, 1}) != lengths[head] ||
        shortest.word({&head, 1}, budget).size() != lengths[head])
      return Verdict::failed("a nonterminal's shortest word has the wrong length");
    const Word word =
        spell(search.sentence_around(head, shortest.word(body, budget), budget), grammar.alphabet);
    if (grammar.derivations(word) == 0)
      return failed_on(word, "it is to be a sentence around a rule, but is none");
  }
  return Verdict::held(!cfg.productions.empty());
}

Verdict conflicts_lead_to_witnesses(const Instance& instance) {
  constexpr std::size_t kSteps = 100'000;
  const Outlined grammar(instance);
  std::vector<Word> words = reference::all_words(symbols_of(instance.model), 2);
  words.insert(words.end(), instance.words.begin(), instance.words.end());
  const auto ambiguous =
      std::ranges::find_if(words, [&](const Word& word) { return grammar.derivations(word) > 1; });
  Budget budget({.seconds = kNoClock, .steps = kSteps});
  const LrStates lr(grammar.cfg, {grammar.cfg.start}, false, budget);
  optimized::ConflictSearch search(lr, budget);
  // Two derivations of a form may become one where its nonterminals give way to ε.
  const bool erases = std::ranges::count(certificates::nullable_symbols(grammar.cfg), true) > 0;
  while (const std::optional<Form> found = search.next(budget)) {
    const Word word = spell(*found, grammar.alphabet);
    const std::size_t derivations = grammar.derivations(word);
    if (derivations > 1) return Verdict::held(true);
    if (derivations == 0 || !erases)
      return failed_on(word, "the conflicts lead to it, but it lacks two derivations");
  }
  if (erases) return {};
  return ambiguous == words.end()
             ? Verdict::held(!grammar.cfg.productions.empty())
             : failed_on(*ambiguous, "it has two derivations, but the conflicts lead to no word");
}

}  // namespace stomata::properties
