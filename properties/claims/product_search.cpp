#include "stomata/properties/claims/product_search.hpp"

#include "stomata/properties/claims/relations.hpp"
#include "stomata/properties/instances/extension.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"

namespace stomata::properties {
namespace {

using reference::Configuration;
using reference::Configurations;
using reference::DataStorage;

/// One transition for each predicate, and for each instruction under each guard: A(p?r) is not
/// A(p) and then A(r). Those without a guard come first.
std::vector<TransitionDescription> all_operations(const DataStorage& storage) {
  std::vector<TransitionDescription> all;
  for (const auto& predicate : storage.predicates) {
    all.push_back({.predicate = predicate.first});
    for (const auto& instruction : storage.instructions)
      all.push_back({.instruction = {instruction.first.action, predicate.first}});
  }
  std::ranges::stable_partition(all, [](const TransitionDescription& one) {
    return one.instruction.guard == Operation{"any"};
  });
  return all;
}

/// A storage under a chain, with what each of some transitions does to it.
struct Side {
  Side(const Chain& chain, const Family& family,
       const std::vector<TransitionDescription>& operations) {
    const StorageDescription& description = family.tables.value();
    const reference::Automaton m =
        reference::interpret({.storage = description, .transitions = operations},
                             storage_in(family.extension, description));
    DataStorage storage = m.storage;
    for (const auto& strategy : strategies_in(family.extension, description, m.storage, chain))
      storage = approximate(storage, strategy);
    initial = {storage.initial};
    for (const reference::Transition& t : m.transitions) moves.push_back(behaviour(storage, t));
  }

  Configurations initial;
  std::vector<reference::Relation> moves;
};

/// One configuration of the left side, and all that the right side may be in.
struct Pair {
  Configuration left;
  Configurations right;
  std::size_t before = 0;
  std::size_t by = 0;
};

Instance line_of(const std::vector<Pair>& pairs,
                 const std::vector<TransitionDescription>& operations, const Family& family) {
  AutomatonDescription line{
      family.tables.value(), family.semiring.empty() ? "boolean" : family.semiring, {"0"}};
  std::vector<TransitionDescription>& steps = line.transitions;
  for (std::size_t i = pairs.size() - 1; i != 0; i = pairs[i].before)
    steps.push_back(operations[pairs[i].by]);
  std::ranges::reverse(steps);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    steps[i].from = std::to_string(i);
    steps[i].to = std::to_string(i + 1);
  }
  line.final = {steps.back().to};
  return {.model = std::move(line), .words = {Word{}}};
}

}  // namespace

bool has_finite_sides(const Conjecture& conjecture, const Family& family) {
  const StorageDescription& description = family.tables.value();
  const DataStorage storage = storage_in(family.extension, description);
  const auto is_finite = [&](const Chain& chain) {
    const auto strategies = strategies_in(family.extension, description, storage, chain);
    return (chain.empty() ? storage.configurations : strategies.back().coarse).largest.has_value();
  };
  return is_finite(conjecture.left) && is_finite(conjecture.right);
}

std::optional<Instance> distinguishing_run(const Conjecture& conjecture, const Family& family,
                                           std::size_t steps) {
  const reference::Spending spending({.seconds = kNoClock, .steps = steps});
  const auto operations = all_operations(storage_in(family.extension, family.tables.value()));
  const Side left(conjecture.left, family, operations);
  const Side right(conjecture.right, family, operations);
  std::vector<Pair> pairs{{*left.initial.begin(), right.initial}};
  std::map<Configuration, std::vector<Configurations>> seen{{pairs[0].left, {right.initial}}};
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    for (std::size_t by = 0; by < operations.size(); ++by) {
      const Configurations lefts = left.moves[by](pairs[i].left);
      if (lefts.empty()) continue;
      const Configurations rights = image(right.moves[by], pairs[i].right);
      // What a smaller set can follow, a larger one can too.
      const auto is_smaller = [&](const Configurations& known) {
        reference::spend(1 + known.size());
        return std::ranges::includes(rights, known);
      };
      for (const Configuration& next : lefts) {
        if (std::ranges::any_of(seen[next], is_smaller)) continue;
        seen[next].push_back(rights);
        pairs.push_back({next, rights, i, by});
        if (rights.empty()) return line_of(pairs, operations, family);
      }
    }
  }
  return std::nullopt;
}

Verdict product_search_decides(const Instance& instance) {
  const Family family{.tables = instance.automaton().storage};
  Chain other = instance.chain;
  if (family.tables->kind == "finite") {
    other.pop_back();
  } else {
    other.insert(other.begin() + (other[0].name == "cf" ? 1 : 0), {"bound", 1 + instance.n % 3});
  }
  const auto holds_on = [](const Conjecture& conjecture, const Instance& one) {
    const auto side = [&](const Chain& chain, const char* name) {
      return Case({one.model, chain}, {}).approximated(chain.size(), name);
    };
    return language_within(Case(one, {}), side(conjecture.left, "the left side"),
                           side(conjecture.right, "the right side"));
  };
  Verdict verdict;
  for (const Conjecture& conjecture :
       {Conjecture{instance.chain, other}, Conjecture{other, instance.chain}}) {
    const std::optional<Instance> run = distinguishing_run(conjecture, family, 200'000);
    if (run && holds_on(conjecture, *run).outcome != Outcome::failed)
      return Verdict::failed("the search takes this for a counterexample:\n" + show(*run));
    verdict &= run ? Verdict::held(true) : holds_on(conjecture, instance);
  }
  return verdict;
}

}  // namespace stomata::properties
