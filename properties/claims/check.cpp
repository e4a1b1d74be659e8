#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "stomata/properties/claims/catalogue.hpp"
#include "stomata/properties/claims/presentation.hpp"
#include "stomata/properties/claims/scope.hpp"
#include "stomata/properties/instances/extension.hpp"
#include "stomata/properties/instances/hypotheses.hpp"
#include "stomata/reference/computable/search/run_graph.hpp"
#include "stomata/reference/descriptions/declared_image.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

bool assumes(const Claim& claim, const Scope& scope, const std::string& hypothesis) {
  return std::ranges::count(claim.hypotheses, hypothesis) > 0 &&
         !scope.without.contains(hypothesis);
}

bool ends_finite(const Instance& instance, const Extension* extension) {
  const StorageDescription& description = instance.automaton().storage;
  const reference::DataStorage storage = storage_in(extension, description);
  const auto chain = strategies_in(extension, description, storage, instance.chain);
  return (chain.empty() ? storage.configurations : chain.back().coarse).largest.has_value();
}

/// The effort for a tree stack with an ε-cycle grows with the word: seconds, for a long one.
bool has_no_endless_search(const Instance& instance) {
  const AutomatonDescription& automaton = instance.automaton();
  return (kind_of(automaton.storage) != StorageKind::tree_stack &&
          !automaton.storage.declarations) ||
         std::isinf(room_for(reference::interpret(automaton), {}, {}));
}

Family family_for(const Claim& claim, const Part& part, const Scope& scope) {
  Family family = part.family;
  if (scope.without.contains("positive-order")) family.semiring = "tropical";  // As in Ex. 39.
  family = within(scope, std::move(family));
  family.stressed = part.property.index() != 0;
  const bool total = assumes(claim, scope, "total");
  const bool injective = assumes(claim, scope, "injective");
  const Extension* extension = scope.extension;
  switch (part.premise) {
    case Premise::none:
      family.total = family.total || total;
      family.injective = injective;
      break;
    case Premise::finite:
      family.such_that = [=](const Instance& one) { return ends_finite(one, extension); };
      break;
    case Premise::one_initial_state:
      family.such_that = [](const Instance& one) { return one.automaton().initial.size() == 1; };
      break;
    case Premise::no_endless_search:
      family.such_that = has_no_endless_search;
      break;
    case Premise::of_last_strategy:
      family.such_that = [=](const Instance& one) {
        const StorageDescription& storage = one.automaton().storage;
        const std::size_t last = one.chain.size() - 1;
        return (!total || is_total(storage, one.chain, extension, last)) &&
               (!injective || is_injective(storage, one.chain, extension, last));
      };
      break;
  }
  return family;
}

bool is_inhabited(const Family& family) {
  try {
    static_cast<void>(draw(family, 0, 0));
    return true;
  } catch (const InputError&) {
    return false;
  } catch (const GaveUp&) {
    return true;
  }
}

bool is_on_declarations(const Part& part) {
  return kind_named<StorageKind>(part.family.storage) == StorageKind::variables;
}

/// The storages or the semirings to which parts of the claim are tied.
std::string named_by_parts(const Claim& claim, std::string Family::*member) {
  std::set<std::string> names;
  for (const Part& part : entry_named(claim.name).parts) names.insert(part.family.*member);
  names.erase("");
  return fmt::to_string(fmt::join(names, ", "));
}

std::string what_is_lacking(const Claim& claim, const Part& part, const Scope& scope) {
  if (part.family.model != ModelKind::automaton) {
    const std::string storages = named_by_parts(claim, &Family::storage);
    return storages.empty() ? "it speaks of grammars, not of a storage"
                            : "it speaks only of grammars and of these storages: " + storages;
  }
  if (scope.extension != nullptr && part.property.index() != 0) {
    return "it speaks of the optimized engine, which knows only the catalogue's storages";
  }
  if (is_on_declarations(part)) return "it speaks of declared storages, of the kind variables";
  if (part.premise == Premise::finite) return "it needs a storage that is finite";
  const char* kind = assumes(claim, scope, "total")       ? " that is total"
                     : assumes(claim, scope, "injective") ? " that is injective"
                                                          : "";
  return part.family.min_chain > 1
             ? fmt::format("it needs a strategy on the storage, and on its image another{}", kind)
             : fmt::format("it needs a strategy on the storage{}", kind);
}

}  // namespace

std::vector<Trial> trials_of(const Claim& claim, const Scope& scope) {
  for (const std::string& hypothesis : scope.without) {
    if (std::ranges::count(claim.hypotheses, hypothesis) > 0) continue;
    throw InputError(fmt::format(
        "{} has no hypothesis '{}'; it has {}", claim.name, hypothesis,
        claim.hypotheses.empty() ? "none" : fmt::to_string(fmt::join(claim.hypotheses, " and "))));
  }
  std::vector<Trial> trials;
  for (const Part& part : entry_named(claim.name).parts) {
    Family family = family_for(claim, part, scope);
    const auto* statement = std::get_if<0>(&part.property);
    if (statement == nullptr && scope.extension != nullptr) continue;
    if (is_on_declarations(part) && !DeclaredImage::has_source()) continue;
    if (names_a_storage(scope) && (family.model != ModelKind::automaton || !is_inhabited(family))) {
      continue;
    }
    // A part that tests the engine's sums of reals has no meaning in another semiring.
    if (family.model != ModelKind::automaton && !part.family.semiring.empty() &&
        family.semiring != part.family.semiring)
      continue;
    if (part.family.unweighted && family.semiring != part.family.semiring) continue;
    // A part that tests one storage's method needs that storage, and its semiring if it names one.
    if (!part.family.storage.empty() &&
        (family.storage != part.family.storage || (family.tables && !is_on_declarations(part)) ||
         (!part.family.semiring.empty() && family.semiring != part.family.semiring)))
      continue;
    // A grammar's weights must commute.
    if (family.model != ModelKind::automaton && !family.semiring.empty() &&
        !semiring_named(family.semiring).laws().commutative) {
      continue;
    }
    const auto on_reference = [statement, &scope](const Instance& instance) {
      return as_counted(scope, instance, (*statement)(Case(instance, scope)));
    };
    trials.push_back({statement != nullptr ? Property(on_reference) : std::get<1>(part.property),
                      std::move(family)});
  }
  return trials;
}

std::optional<std::string> why_inapplicable(const Claim& claim, const Scope& scope) {
  if (!trials_of(claim, scope).empty()) return std::nullopt;
  if (is_on_declarations(entry_named(claim.name).parts.at(0)) && !DeclaredImage::has_source())
    return "it needs Z3: see smt::serve_declarations";
  if (!names_a_storage(scope) && !entry_named(claim.name).parts.at(0).family.semiring.empty())
    return "it speaks only of these semirings: " + named_by_parts(claim, &Family::semiring);
  if (!names_a_storage(scope)) return "it speaks of grammars, whose weights must commute";
  return what_is_lacking(claim, entry_named(claim.name).parts.at(0), scope);
}

Report check(const Claim& claim, const Scope& scope, const Campaign& campaign) {
  const std::vector<Trial> trials = trials_of(claim, scope);
  if (trials.empty()) {
    throw InputError(claim.name + " does not apply: " + why_inapplicable(claim, scope).value());
  }
  return run_campaign(campaign, [&](std::size_t number) {
    const auto& [property, family] = trials[number % trials.size()];
    Report report = check_case(property, family, campaign, number);
    if (report.counterexample && report.counterexample->shrunk) {
      if (claim.tempting || !scope.without.empty())
        prefer_shorter(*report.counterexample, property, family, campaign);
      renumber_states(*report.counterexample, property);
    }
    return report;
  });
}

}  // namespace stomata::properties
