#include "stomata/properties/motifs/motifs.hpp"

#include <fmt/core.h>

#include "stomata/formats/read.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/optimized/traits.hpp"
#include "stomata/properties/differential/differential.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/instances/hypotheses.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

/// The instance, with those ε-transitions, one after the other, before each of its runs.
Instance with_prefix(Instance instance, std::vector<TransitionDescription> steps) {
  auto& automaton = std::get<AutomatonDescription>(instance.model);
  const auto state = [](std::size_t i) { return "prefix" + std::to_string(i); };
  for (std::size_t i = 0; i < steps.size(); ++i) {
    steps[i].from = state(i);
    steps[i].to = state(i + 1);
    automaton.transitions.push_back(steps[i]);
  }
  for (const State& initial : std::exchange(automaton.initial, {state(0)}))
    automaton.transitions.push_back({.from = state(steps.size()), .to = initial});
  return instance;
}

}  // namespace

Verdict determinize_remembers_tests(const Instance& instance) {
  const std::vector<Symbol>& symbols = instance.automaton().storage.symbols;
  if (symbols.empty()) return {};
  const Operation first{"top", {symbols.front()}};
  const Operation again{"top", {symbols[instance.n % symbols.size()]}};
  return determinize_agrees(
      with_prefix(instance, {{.instruction = {{"push-any"}}},
                             {.predicate = first, .instruction = {{"push", {symbols.back()}}}},
                             {.instruction = {{"pop"}}},
                             {.predicate = again, .instruction = {{"pop"}}}}));
}

Verdict deep_symbols_agree(const Instance& instance) {
  const std::vector<Symbol>& symbols = instance.automaton().storage.symbols;
  if (symbols.empty()) return {};
  Instance deep = instance;
  const StrategyKind kind = instance.n % 4 == 0 ? StrategyKind::embed : StrategyKind::regular;
  deep.chain = {{kind_name(kind), 0, {{symbols.back(), symbols.back()}}}};
  return approximations_agree(deep);
}

Verdict levels_compose(const Instance& instance) {
  const StorageDescription& storage = instance.automaton().storage;
  const StrategyKind kind = instance.n % 2 == 0 ? StrategyKind::embed : StrategyKind::regular;
  Verdict verdict;
  for (const bool before : {true, false}) {
    Instance longer = instance;
    longer.chain.insert(before ? longer.chain.begin() : longer.chain.end(), {kind_name(kind), 0});
    bool total = false;
    try {
      total = is_total(storage, longer.chain);
    } catch (const InputError&) {
      continue;  // The longer chain does not apply.
    }
    verdict &= approximations_agree(longer);
    const optimized::Traits traits = optimized::traits(storage, longer.chain);
    if ((traits.total && !total) || (traits.injective && !is_injective(storage, longer.chain)))
      return Verdict::failed(fmt::format("with {} {} the chain, a trait is claimed that it lacks",
                                         kind_name(kind), before ? "before" : "after"));
  }
  return verdict;
}

Verdict infinite_runs_are_best(const Instance& instance) {
  Instance planted = with_prefix(instance, {{.weight = "inf"}});
  auto& automaton = std::get<AutomatonDescription>(planted.model);
  const State& initial = *automaton.initial.begin();
  automaton.transitions.push_back({.from = initial, .to = initial, .weight = "1"});
  const optimized::Engine engine(automaton, {.limits = instance.tuned(kQuickOptimizedLimits)});
  const Weight zero = instance.semiring().zero();
  Verdict verdict;
  for (const Word& word : instance.words) {
    const ParseAnswer best = engine.parse(word, instance.n);
    if (best.unbounded) return failed_on(word, "no run is said to be best, but some weigh ∞");
    if (best.status == Status::partial) return Verdict::undecided(best.reason);
    if (best.runs.empty() || instance.semiring().read(best.runs[0].weight) == zero) continue;
    const Weight last = instance.semiring().read(best.runs.back().weight);
    if (best.runs.size() < instance.n || last.number() != Number::infinite())
      return failed_on(word, "infinitely many runs weigh ∞, but fewer than n of them are listed");
    verdict &= Verdict::held(true);
  }
  return verdict;
}

Verdict late_callers_keep_contexts(const Instance& instance) {
  // After p and after q, the same item waits for A. So does B0, by a chain of unit rules from
  // items that differ, and that chain is predicted after A.
  const std::size_t chain = 1 + instance.n % 6;
  std::string rules = fmt::format("L -> L T | T\nT -> P A | p B{0} u | q B{0} v\n", chain);
  for (std::size_t i = chain; i > 0; --i) rules += fmt::format("B{} -> B{}\n", i, i - 1);
  const auto grammar = std::get<Grammar>(
      formats::read_text(rules + "B0 -> A y\nP -> p | q\nA -> a\n", "<planted>").model);
  const optimized::Engine engine(grammar, {.limits = instance.tuned(kQuickOptimizedLimits)});
  std::vector<Word> words;
  for (const char* last : {"u", "v"})
    words.push_back({"p", "a", "p", "a", "y", "u", "q", "a", "y", last});
  return same_weights(
      semiring_named(grammar.semiring), words, weights_by("the optimized engine", engine),
      weights_by("the reference", reference::Engine(grammar, {.limits = kQuickReferenceLimits})));
}

}  // namespace stomata::properties
