#include <fmt/core.h>

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/properties/claims/presentation.hpp"
#include "stomata/properties/claims/product_search.hpp"
#include "stomata/properties/claims/relations.hpp"
#include "stomata/properties/claims/scope.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/gen/automata.hpp"
#include "stomata/properties/instances/extension.hpp"
#include "stomata/properties/instances/names.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

constexpr Limits kFallbackLimits{
    .seconds = kNoClock, .effort = kQuickOptimizedLimits.effort, .steps = 20'000'000};

constexpr std::size_t kProductSteps = 100'000'000;

/// Throws InputError unless both chains apply.
void require_applicable(const Conjecture& conjecture, const StorageDescription& description,
                        const Extension* extension) {
  const reference::DataStorage storage = storage_in(extension, description);
  for (const Chain* chain : {&conjecture.left, &conjecture.right}) {
    static_cast<void>(strategies_in(extension, description, storage, *chain));
  }
}

std::string name_of(const Chain& chain) {
  std::string name = "M";
  for (const StrategyDescription& strategy : chain)
    name = fmt::format("{}({})", show(strategy), name);
  return name;
}

/// The greatest K. No run that stays below it tells `top:K` or `bound:K` from the storage itself.
std::size_t depth_of(const Conjecture& conjecture) {
  constexpr std::size_t kDeepest = 1000;
  std::size_t depth = 0;
  for (const Chain* chain : {&conjecture.left, &conjecture.right}) {
    for (const StrategyDescription& strategy : *chain) depth = std::max(depth, strategy.k);
  }
  if (depth <= kDeepest) return depth;
  throw InputError(fmt::format(
      "a conjecture takes no K above {}, since its random runs must get that deep", kDeepest));
}

/// Under `uniq`, `regular` and `embed`, the alphabet limits how large the storage gets.
std::size_t symbols_for(const Conjecture& conjecture) {
  const auto caps = [](const StrategyDescription& one) {
    return kind_of(one) == StrategyKind::uniq || counts_levels(one);
  };
  const bool capped =
      std::ranges::any_of(conjecture.left, caps) || std::ranges::any_of(conjecture.right, caps);
  return std::clamp<std::size_t>(capped ? depth_of(conjecture) + 1 : 0, 3, 6);
}

Verdict by_optimized(const Conjecture& conjecture, const Instance& instance, const Case& x,
                     const Word& w) {
  const auto weigh = [&](const Chain& chain) {
    return optimized::Engine(instance.automaton(), {.approx = chain, .limits = kFallbackLimits})
        .weight(w);
  };
  const WeightAnswer great = weigh(conjecture.right);
  if (great.status == Status::partial) return Verdict::undecided(great.reason);
  const WeightAnswer small = weigh(conjecture.left);
  const bool exact = small.status == Status::exact;
  if (std::is_gt(compare_values(instance.semiring(), small, great).order)) {
    return failed_on(
        w, fmt::format("⟦{}⟧(w) = {}{} is above ⟦{}⟧(w) = {} {}", name_of(conjecture.left),
                       small.weight, exact ? "" : " or better", name_of(conjecture.right),
                       great.weight, x.order()));
  }
  return exact ? Verdict::held(!analysis::is_zero(instance.semiring(), small))
               : Verdict::undecided(small.reason);
}

/// The reference answers where it can, and the optimized engine where it is cut off.
Verdict holds_on(const Conjecture& conjecture, const Scope& scope, const Instance& instance) {
  const auto side = [&](const Chain& chain) {
    return Case({instance.model, chain}, scope).approximated(chain.size(), name_of(chain));
  };
  const Case x(instance, scope);
  const Subject left = side(conjecture.left);
  const Subject right = side(conjecture.right);
  Verdict verdict;
  for (const Word& w : instance.words) {
    const Verdict literal = at_most(x, w, weight(left, w), weight(right, w));
    const bool open = literal.outcome == Outcome::undecided && scope.extension == nullptr;
    verdict &= open ? by_optimized(conjecture, instance, x, w) : literal;
  }
  return verdict;
}

}  // namespace

std::optional<StorageDescription> storage_for(const Conjecture& conjecture, const Scope& scope) {
  const Family family = within(scope, {});
  if (family.tables) {
    require_applicable(conjecture, *family.tables, family.extension);
    return family.tables;
  }
  if (conjecture.left.empty() && conjecture.right.empty()) return std::nullopt;
  if (kind_named<StorageKind>(family.storage) == StorageKind::variables)
    throw InputError("a declared storage has its strategies in a file; give that as the storage");
  std::string faults;
  for (const StorageSignature& kind : family.extension != nullptr
                                          ? std::vector{family.extension->signature}
                                          : storage_signatures()) {
    if (!family.storage.empty() && family.storage != kind.name) continue;
    const StorageDescription storage{kind.name,
                                     letters(kind.has_symbols ? symbols_for(conjecture) : 0)};
    try {
      require_applicable(conjecture, storage, family.extension);
      return storage;
    } catch (const InputError& error) {
      faults += (faults.empty() ? "on " : "; on ") + kind.name + ", " + error.what();
    }
  }
  throw InputError(faults);
}

Report check(const Conjecture& conjecture, const Scope& scope, const Campaign& campaign) {
  if (!scope.without.empty()) throw InputError("a conjecture has no hypothesis to drop");
  Family family = within(scope, {.along = conjecture.left, .depth = depth_of(conjecture)});
  family.tables = storage_for(conjecture, scope);
  // Runs cannot be invented on a declared image whose preimages the reference cannot list.
  if (family.tables && family.tables->declarations && !conjecture.left.empty() &&
      !reference::strategies_of(*family.tables, reference::storage_of(*family.tables),
                                conjecture.left)
           .back()
           .coarse.largest)
    family.along = Chain{};
  const auto property = [&](const Instance& instance) {
    const Verdict verdict = as_counted(scope, instance, holds_on(conjecture, scope, instance));
    // A case too small to reach that depth and return is trivial, so that it cannot outweigh
    // undecided deep ones.
    const bool shallow = family.depth > gen::kReachedByChance &&
                         instance.automaton().transitions.size() < 2 * family.depth;
    return shallow && verdict.outcome == Outcome::nontrivial ? Verdict::held(false) : verdict;
  };
  ProductSearch search = ProductSearch::none;
  family.opening = [&, searched = family]() -> std::optional<Instance> {
    if (!searched.tables || !has_finite_sides(conjecture, searched)) return std::nullopt;
    search = ProductSearch::cut_off;
    try {
      std::optional<Instance> run = distinguishing_run(conjecture, searched, kProductSteps);
      // A storage from outside may have more operations than are listed for it.
      search = searched.extension != nullptr ? ProductSearch::none : ProductSearch::complete;
      if (run) search = ProductSearch::refuting;
      return run;
    } catch (const GaveUp&) {
      return std::nullopt;
    }
  };
  Report report = check(property, family, campaign);
  report.search = search;
  report.of_conjecture = true;
  if (report.counterexample) renumber_states(*report.counterexample, property);
  return report;
}

}  // namespace stomata::properties
