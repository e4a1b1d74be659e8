#pragma once

#include "stomata/reference/computable/declared/valuation.hpp"
#include "stomata/reference/core/storages.hpp"
#include "stomata/reference/core/strategies.hpp"

// Defs. 1 and 13 for declarations. No list of preimages can be known to suffice, so the reference
// takes the smallest ones and those that a DeclaredImage names, and evaluates each for itself.
namespace stomata::reference {

/// S, whatever is applied to it.
[[nodiscard]] DataStorage declared_storage(const Declarations& declarations);

/// The last strategy that is applied, as a function on the image of those before it.
struct DeclaredMap {
  Domain coarse;
  PartialFunction map;
  /// Enough of A⁻¹(d) for that instruction, under any guard.
  std::function<Configurations(const Configuration& d, const Operation& action)> preimages;
  bool partial;
};

/// Throws InputError if the strategy does not apply.
[[nodiscard]] DeclaredMap declared_map(const Declarations& before, const StrategyDescription& next);

}  // namespace stomata::reference
