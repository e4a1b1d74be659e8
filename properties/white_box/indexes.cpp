// An index that finds too much, or a table that shares too little, costs only time.

#include <fmt/core.h>

#include "stomata/optimized/automaton/level.hpp"
#include "stomata/optimized/grammar/join.hpp"
#include "stomata/optimized/storage/cells.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/properties/white_box/white_box.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::properties {
namespace {

using optimized::Control;
using optimized::Id;
using optimized::kNone;

bool leads_silently(const Control& control, Id from, Id to) {
  std::set<Id> reached{from};
  for (Id round = 0; round < control.states(); ++round) {
    for (const Id state : std::set(reached)) {
      for (const Control::Arc& arc : control.silent(state)) reached.insert(arc.to);
    }
  }
  return reached.contains(to);
}

std::set<Id> plainly_looping(const Control& control) {
  std::set<Id> looping;
  for (Id state = 0; state < control.states(); ++state) {
    for (const Control::Arc& arc : control.silent(state)) {
      if (leads_silently(control, arc.to, state)) looping.insert(arc.transition);
    }
  }
  return looping;
}

/// Under each top symbol, the index must offer the arcs that test for no other.
bool top_index_is_tight(const Control& control, const optimized::StackStorage& stack) {
  const optimized::TopIndex index(control, &stack);
  for (Id state = 0; state < control.states(); ++state) {
    for (Id top = 0; top < stack.symbols.size(); ++top) {
      std::multiset<Id> wanted;
      for (const auto arcs : {control.silent(state), control.reading(state)}) {
        for (const Control::Arc& arc : arcs) {
          const optimized::Move& move = stack.moves[arc.transition];
          const optimized::Test test = move.predicate & move.guard;
          if (test.kind != optimized::Test::top || test.symbol == top)
            wanted.insert(arc.transition);
        }
      }
      std::multiset<Id> offered;
      index.for_each(state, {&top, 1}, [&](std::span<const Control::Arc> arcs) {
        for (const Control::Arc& arc : arcs) offered.insert(arc.transition);
      });
      if (offered != wanted) return false;
    }
  }
  return true;
}

bool cells_are_shared(const Instance& instance) {
  InstanceRandom any(instance);
  optimized::Cells cells(instance.thresholds);
  std::map<std::array<Id, 4>, Id> numbers;
  for (int i = 0; i < 200; ++i) {
    const std::size_t links = std::min<std::size_t>(numbers.size() + 1, 4);
    const std::array key{any.below(links), any.below(links), 1 + any.below(3), any.below(2)};
    const optimized::Cells::Cell cell{key[0], key[1], key[2], key[3]};
    const Id number = numbers.try_emplace(key, numbers.size() + 1).first->second;
    if (cells(cell) != number || cells[number] != cell) return false;
  }
  return true;
}

/// Every pair of items whose bounds fit the plan, by trying them all.
bool join_is_right(const optimized::FineGrammar::Plan& plan, Id right_bounds, InstanceRandom& any) {
  constexpr Id kBits = 2;
  const auto packed = [](const std::vector<Id>& bounds) {
    optimized::Bounds all = 0;
    for (std::size_t i = 0; i < bounds.size(); ++i)
      all |= optimized::Bounds{bounds[i]} << (kBits * i);
    return optimized::WeightedBounds{all, 1};
  };
  std::array<std::vector<std::vector<Id>>, 2> items;
  std::array<std::vector<optimized::WeightedBounds>, 2> tables;
  for (const std::size_t side : {0, 1}) {
    for (Id i = 10 + any.below(30); i > 0; --i) {
      std::vector<Id>& bounds =
          items.at(side).emplace_back(side == 0 ? plan.left_bounds : right_bounds);
      for (Id& bound : bounds) bound = any.below(1U << kBits);
      std::ranges::sort(bounds);
      tables.at(side).push_back(packed(bounds));
    }
  }
  std::multiset<optimized::Bounds> wanted;
  for (const std::vector<Id>& left : items[0]) {
    for (const std::vector<Id>& right : items[1]) {
      std::vector<Id> both = left;
      both.insert(both.end(), right.begin(), right.end());
      std::vector<Id> head;
      for (const Id place : plan.bounds) head.push_back(both[place]);
      const auto touch = [&](const auto& pair) { return both[pair.first] == both[pair.second]; };
      if (std::ranges::all_of(plan.touching, touch) && std::ranges::is_sorted(head))
        wanted.insert(packed(head).bounds);
    }
  }
  std::multiset<optimized::Bounds> found;
  Budget budget(Limits::none());
  optimized::Join(plan, kBits)
      .apply(tables[0], tables[1], budget,
             [&](auto bounds, auto /*weight*/) { found.insert(bounds); });
  return found == wanted;
}

}  // namespace

Verdict automaton_indexes_hold(const Instance& instance) {
  const AutomatonDescription& automaton = instance.automaton();
  if (!cells_are_shared(instance)) return Verdict::failed("equal cells have different numbers");
  if (has_own_names(automaton.storage)) return Verdict::held(true);
  const Control control = UnweightedAutomaton(automaton).control;
  const std::set<Id> looping = plainly_looping(control);
  if (std::set(control.looping().begin(), control.looping().end()) != looping)
    return Verdict::failed("the transitions on ε-cycles are not those that are said to be");
  const optimized::StackStorage stack = optimized::read_stack_storage(automaton);
  if (!top_index_is_tight(control, stack))
    return Verdict::failed("the index of top symbols offers the wrong arcs");

  Budget budget(instance.tuned(kQuickOptimizedLimits));
  const optimized::Level level(automaton, {}, control, budget);
  const bool grows = std::ranges::any_of(
      looping, [&](Id i) { return stack.moves[i].action == optimized::Action::push; });
  const bool tree = kind_of(automaton.storage) == StorageKind::tree_stack;
  if (level.open_ended(optimized::Identity::paths) != (grows && tree) ||
      level.open_ended(optimized::Identity::runs) !=
          (grows && (tree || stack.uses(optimized::Action::pop_star))))
    return Verdict::failed("it is wrongly said whether the search may have no end");
  return Verdict::held(true);
}

Verdict joins_hold(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  const optimized::Weights weights = rule_weights(grammar);
  const optimized::BinaryGrammar binary = binarize(grammar, weights);
  const optimized::FineGrammar fine(with_whole_costs(binary, weights, 0));
  InstanceRandom any(instance);
  Verdict verdict;
  for (const optimized::BinaryGrammar::Rule& rule : binary.rules) {
    if (rule.right == kNone) continue;
    if (!join_is_right(fine.plans[rule.yield], 2 * fine.fan_outs[rule.right], any))
      return Verdict::failed("the join for the yield " + binary.yields[rule.yield] + " is wrong");
    verdict = Verdict::held(true);
  }
  return verdict;
}

}  // namespace stomata::properties
