#include "stomata/properties/claims/presentation.hpp"
#include "stomata/properties/claims/relations.hpp"
#include "stomata/properties/claims/scope.hpp"
#include "stomata/properties/extension.hpp"
#include "stomata/properties/generators/words.hpp"
#include "stomata/reference/descriptions/error.hpp"

namespace stomata::properties {
namespace {

/// Throws InputError unless both chains apply.
void require_applicable(const Conjecture& conjecture, const StorageDescription& description,
                        const Extension* extension) {
  const reference::DataStorage storage = storage_in(extension, description);
  for (const Chain* chain : {&conjecture.left, &conjecture.right}) {
    static_cast<void>(strategies_in(extension, description, storage, *chain));
  }
}

/// The storage that the chains are written for. Nothing if any will do, as no strategy names one.
std::optional<StorageDescription> storage_for(const Conjecture& conjecture, const Family& family) {
  if (family.tables) {
    require_applicable(conjecture, *family.tables, family.extension);
    return family.tables;
  }
  if (conjecture.left.empty() && conjecture.right.empty()) return std::nullopt;
  std::string faults;
  for (const StorageSignature& kind : family.extension != nullptr
                                          ? std::vector{family.extension->signature}
                                          : storage_signatures()) {
    if (!family.storage.empty() && family.storage != kind.name) continue;
    const StorageDescription storage{kind.name, letters(kind.has_symbols ? 3 : 0)};
    try {
      require_applicable(conjecture, storage, family.extension);
      return storage;
    } catch (const InputError& error) {
      faults += (faults.empty() ? "on " : "; on ") + kind.name + ", " + error.what();
    }
  }
  throw InputError(faults);
}

Subject side(Instance instance, const Chain& chain, const Scope& scope) {
  instance.chain = chain;
  std::string name = "M";
  for (const StrategyDescription& strategy : chain)
    name = show(strategy).append("(").append(name).append(")");
  return Case(instance, scope).approximated(chain.size(), name);
}

}  // namespace

Report check(const Conjecture& conjecture, const Scope& scope, const Campaign& campaign) {
  if (!scope.without.empty()) throw InputError("a conjecture has no hypothesis to drop");
  Family family = within(scope, {.along = conjecture.left});
  family.tables = storage_for(conjecture, family);
  const auto property = [&](const Instance& instance) {
    return weights_at_most(Case(instance, scope), side(instance, conjecture.left, scope),
                           side(instance, conjecture.right, scope));
  };
  Report report = check(property, family, campaign);
  if (report.counterexample) renumber_states(*report.counterexample, property);
  return report;
}

}  // namespace stomata::properties
