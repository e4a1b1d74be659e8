#include "stomata/properties/claims/product_search.hpp"

#include "stomata/properties/claims/relations.hpp"
#include "stomata/properties/instances/extension.hpp"
#include "stomata/reference/computable/search/following.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::properties {
namespace {

using reference::DataStorage;

Instance line_of(const std::vector<std::size_t>& way,
                 const std::vector<TransitionDescription>& operations, const Family& family) {
  AutomatonDescription line{
      family.tables.value(), family.semiring.empty() ? "boolean" : family.semiring, {"0"}};
  std::vector<TransitionDescription>& steps = line.transitions;
  for (std::size_t i = 0; i < way.size(); ++i) {
    steps.push_back(operations[way[i]]);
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
  const BudgetScope charged({.seconds = kNoClock, .steps = steps});
  const StorageDescription& description = family.tables.value();
  const DataStorage storage = storage_in(family.extension, description);
  const auto operations = reference::all_operations(storage);
  const auto side = [&](const Chain& chain) {
    return reference::Follower::of(description, storage,
                                   strategies_in(family.extension, description, storage, chain),
                                   operations);
  };
  const auto lost = follow(side(conjecture.left), side(conjecture.right)).lost;
  return lost ? std::optional(line_of(*lost, operations, family)) : std::nullopt;
}

Verdict product_search_decides(const Instance& instance) {
  const Family family{.tables = instance.automaton().storage};
  Chain other = instance.chain;
  if (family.tables->declarations) {
    other.resize(1);  // The storage itself has no end.
  } else if (kind_of(*family.tables) == StorageKind::finite) {
    other.pop_back();
  } else {
    other.insert(other.begin() + static_cast<std::ptrdiff_t>(leading_cf(other)),
                 {"bound", 1 + instance.n % 3});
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
