// What docs/algorithms.md says of the work that is done, beyond the answers.

#include <fmt/core.h>

#include "stomata/optimized/automaton/level.hpp"
#include "stomata/optimized/automaton/tabulate.hpp"
#include "stomata/optimized/chart/elimination.hpp"
#include "stomata/optimized/earley/earley.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/optimized/grammar_approximation.hpp"
#include "stomata/optimized/image/recursion.hpp"
#include "stomata/optimized/storage/stack_steppers.hpp"
#include "stomata/properties/differential/decidable.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/properties/white_box/white_box.hpp"

namespace stomata::properties {
namespace {

using optimized::Action;
using optimized::Id;

/// Whether to expect a search over whole configurations: for a counter that only reading raises,
/// and for a storage with a low bound.
bool suits_configurations(const optimized::StackStorage& stack, const optimized::Control& control,
                          std::size_t length) {
  const bool grows = std::ranges::any_of(
      control.looping(), [&](Id i) { return stack.moves[i].action == Action::push; });
  if (stack.kind == optimized::StackStorage::Kind::counter && !grows &&
      !stack.uses(Action::pop_star))
    return true;
  return stack.k > 0 &&
         std::pow(stack.symbols.size(), stack.k) <= static_cast<double>(stack.k * length * length);
}

std::map<Id, std::size_t> edges_by_head(const optimized::Forest& forest, std::size_t most) {
  std::map<Id, std::size_t> edges;
  for (const optimized::Edge& edge : forest.edges())
    edges[edge.head] = std::min(most, edges[edge.head] + 1);
  return edges;
}

}  // namespace

Verdict searches_suit_storages(const Instance& instance) {
  const AutomatonDescription& automaton = instance.automaton();
  const UnweightedAutomaton skeleton(automaton);
  Budget budget(kQuickOptimizedLimits);
  for (const std::size_t bound : {0, 2, 3}) {
    const optimized::Level level(automaton, bound == 0 ? Chain{} : Chain{{"bound", bound}},
                                 skeleton.control, budget);
    optimized::StackStorage stack = optimized::read_stack_storage(automaton);
    if (bound > 0) stack.window = optimized::StackStorage::Window::bound;
    stack.k = bound;
    for (const Word& word : instance.words) {
      const std::vector<Id> input = skeleton.input_for(word);
      optimized::Filter none;
      const auto stepper = pushdown_stepper(stack, stack.height_limit(), {});
      const bool whole = suits_configurations(stack, skeleton.control, input.size());
      const optimized::RunForest wanted =
          whole ? explore(skeleton.control, *stepper, input, {}, none, budget)
                : tabulate(skeleton.control, stack, input, none, budget);
      const Id nodes =
          level.build(input, optimized::Identity::paths, {}, none, budget).forest.nodes();
      if (nodes != wanted.forest.nodes())
        return failed_on(word, fmt::format("the search builds {} items, but {} builds {}", nodes,
                                           whole ? "following configurations" : "tabulation",
                                           wanted.forest.nodes()));
    }
  }
  return Verdict::held(true);
}

Verdict perfect_levels_prune(const Instance& instance) {
  if (has_hard_weights(instance)) return {};  // Their rounded costs may take another round.
  const AutomatonDescription& automaton = instance.automaton();
  const StrategyDescription same{
      "relabel", 1, {{automaton.storage.symbols[0], automaton.storage.symbols[0]}}};
  const optimized::Engine engine(automaton, {.via = {same, same}, .limits = kQuickOptimizedLimits});
  Verdict verdict;
  for (const Word& word : instance.words) {
    const ParseAnswer answer = engine.parse(word, 1);
    if (answer.runs.empty() || answer.runs[0].weight == instance.semiring().zero().show()) continue;
    const std::vector<LevelStats>& levels = answer.levels;
    if (levels.size() != 3 || levels[2].name != "pushdown" || levels[1].name != show(same))
      return failed_on(word, "the levels are not those that were asked for");
    // All three are the same automaton, so one round must do, and the last prunes what the second
    // does.
    if (levels[0].pruned > 0 || levels[1].items > levels[0].items ||
        levels[2].items != levels[1].items || levels[2].pruned != levels[1].pruned ||
        levels[2].items == 0 || (levels[1].items < levels[0].items && levels[1].pruned == 0))
      return failed_on(word, "a level that knows the best run does not prune as it should");
    verdict &= Verdict::held(levels[2].pruned > 0);
  }
  return verdict;
}

Verdict searches_deepen(const Instance& instance) {
  AutomatonDescription automaton = instance.automaton();
  // Beside an ε-loop, which round settles an answer is a matter of luck.
  const optimized::Control control = UnweightedAutomaton(automaton).control;
  for (const Id i : control.looping()) automaton.transitions[i].read = "a";
  Limits timid = kQuickOptimizedLimits;
  timid.thresholds.first_reach = 1;
  timid.effort *= 64;
  const optimized::Engine usual(automaton, {.limits = kQuickOptimizedLimits});
  const optimized::Engine deepening(automaton, {.limits = timid});
  Verdict verdict;
  const auto compare = [&](const Word& word, const auto& ask) {
    if (ask(usual).status == Status::partial) return;
    const auto answer = ask(deepening);
    if (answer.status == Status::exact) {
      verdict &= Verdict::held(answer.levels.size() > 1 && answer.levels[0].items > 0);
    } else if (answer.reason.cause == Cause::effort) {
      verdict &= failed_on(word, "a search that begins small gives up, with effort to spare");
    } else {
      verdict &= Verdict::undecided(answer.reason);
    }
  };
  for (const Word& word : instance.words) {
    compare(word, [&](const optimized::Engine& engine) { return engine.weight(word); });
    compare(word, [&](const optimized::Engine& engine) { return engine.parse(word, instance.n); });
  }
  return verdict;
}

Verdict forests_are_thinned(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  const optimized::Weights weights = rule_weights(grammar);
  const optimized::RulePoints points(grammar, weights);
  Budget budget(kQuickOptimizedLimits);
  Verdict verdict;
  for (const Word& word : instance.words) {
    optimized::Forest forest =
        earley_parse(
            points, input_for(grammar, word), [](auto& /*forest*/) { return true; },
            optimized::RuleOrder::postorder, budget)
            .value();
    const auto wanted = edges_by_head(forest, instance.n);
    thin(forest, weights, instance.n, budget);
    if (edges_by_head(forest, SIZE_MAX) != wanted)
      return failed_on(word, "a thinned node does not have its n best edges alone");
    verdict &= Verdict::held(!wanted.empty());
  }
  return verdict;
}

Verdict unfoldings_keep_names(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  for (const StrategyDescription& strategy : Chain{{"regular", 0}, {"regular", 1}, {"embed", 1}}) {
    const Grammar unfolded =
        optimized::approximate_grammar(grammar, {strategy}, kQuickOptimizedLimits).value();
    const std::vector<Symbol>& names = unfolded.nonterminals;
    if (std::set(names.begin(), names.end()).size() != names.size())
      return Verdict::failed(show(strategy) + " gives two nonterminals one name");
    if (names[unfolded.start[0]] != grammar.nonterminals[grammar.start[0]])
      return Verdict::failed(show(strategy) + " renames the start symbol");
    if (!optimized::has_self_embedding(grammar) && names.size() > grammar.nonterminals.size())
      return Verdict::failed(show(strategy) + " copies a grammar that has nothing to lose");
  }
  return Verdict::held(optimized::has_self_embedding(grammar));
}

Verdict walks_look_ahead(const Instance& instance) {
  const AutomatonDescription& automaton = instance.automaton();
  const UnweightedAutomaton skeleton(automaton);
  Budget budget(instance.tuned(kQuickOptimizedLimits));
  const optimized::Level level(automaton, {{"top", 1 + instance.n % 2}}, skeleton.control, budget);
  const auto is_silent = [&](const optimized::Edge& edge) {
    return edge.label != optimized::kNone && !automaton.transitions[edge.label].read;
  };
  Verdict verdict;
  for (const Word& word : instance.words) {
    optimized::Filter none;
    const optimized::Forest forest =
        level.build(skeleton.input_for(word), optimized::Identity::paths, {}, none, budget).forest;
    std::set<Id> viable;
    for (Id round = 0; round < forest.nodes(); ++round) {
      const std::size_t before = viable.size();
      for (const optimized::Edge& edge : forest.edges()) {
        if (!is_silent(edge) || viable.contains(edge.head)) viable.insert(edge.left);
      }
      if (viable.size() == before) break;
    }
    for (const optimized::Edge& edge : forest.edges()) {
      if (is_silent(edge) && !viable.contains(edge.head))
        return failed_on(word, "an ε-transition is taken after which nothing can be read");
      verdict &= Verdict::held(forest.goal() != optimized::kNone);
    }
  }
  return verdict;
}

Verdict eliminations_add_little(const Instance& instance) {
  constexpr Id kSymbols = 12;
  InstanceRandom any(instance);
  const Id hub = any.below(kSymbols);
  const bool cyclic = any.below(2) == 0;
  std::set<std::pair<Id, Id>> pairs;
  for (Id i = 1; i < kSymbols; ++i) {
    for (const Id j : {any.below(i), any.below(i)}) pairs.emplace(i, cyclic ? 0 : j);
    if (cyclic) pairs.emplace(0, i);
  }
  Budget budget(kQuickOptimizedLimits);
  optimized::Forest circuit(budget);
  const Id one = circuit.add_node();
  circuit.add({one});
  std::vector<optimized::Step> links;
  links.reserve(pairs.size());
  for (const auto& [i, j] : pairs)
    links.push_back({(5 * i + hub) % kSymbols, (5 * j + hub) % kSymbols, one});
  const std::size_t steps = eliminate(kSymbols, links, circuit).value().size();
  // The hub's own loop is one more.
  return steps == links.size() + (cyclic ? 1 : 0)
             ? Verdict::held(true)
             : Verdict::failed(fmt::format("{} unary rules become {} steps", links.size(), steps));
}

Verdict called_parts_are_minimized(const Instance& instance) {
  // Each nonterminal derives a*, by calling the next in two contexts.
  constexpr Id kDepth = 40;
  const Token a{.index = 0};
  const Token first{0, 0};
  const Token second{1, 0};
  Grammar grammar{.terminals = {"a"}, .start = {0}};
  for (Id i = 0; i <= kDepth; ++i) {
    grammar.nonterminals.push_back(fmt::format("N{}", i));
    grammar.rules.push_back({i, {{}}});
    if (i == kDepth) {
      grammar.rules.push_back({i, {{a, first}}, {i}});
    } else if (instance.n % 2 == 0) {
      grammar.rules.push_back({i, {{first, second}}, {i + 1, i + 1}});
    } else {
      grammar.rules.push_back({i, {{first, a}}, {i + 1}});
      grammar.rules.push_back({i, {{first, a, a}}, {i + 1}});
      grammar.rules.push_back({i, {{first}}, {i + 1}});
    }
  }
  try {
    Budget budget({.seconds = kNoClock, .steps = 1'000'000});
    const auto minimal =
        optimized::Engine(grammar).language({"a"}).as_automaton({"a"}, true, budget);
    if (minimal.value().transitions.size() == 1) return Verdict::held(true);
    return Verdict::failed("the minimal automaton of a* has not just one transition");
  } catch (const GaveUp& limit) {
    if (limit.cause() != Cause::steps) throw;
    return Verdict::failed(std::string("a* by nested calls is not minimised: ") + limit.what());
  }
}

}  // namespace stomata::properties
