#include "stomata/properties/hypotheses.hpp"

#include <algorithm>

#include "stomata/reference/strategies/strategy.hpp"

// A strategy of the catalogue that is undefined somewhere, or joins two configurations, does so
// by the size K + 1, where K is 1 if it has no such parameter.
namespace stomata::properties {

bool is_total(const StorageDescription& storage, const Chain& chain) {
  const auto strategies =
      reference::strategies_of(storage, reference::storage_of(storage, {1}), chain);
  // Each is defined on the image of the one before, and that image is far smaller than C.
  for (std::size_t i = 0; i < chain.size(); ++i) {
    if (!reference::is_total(strategies[i], chain[i].k + 1)) return false;
  }
  return true;
}

bool is_injective(const StorageDescription& storage, const Chain& chain) {
  const auto strategies = reference::strategies_of(storage, reference::storage_of(storage), chain);
  if (chain.empty()) return true;
  reference::AnyStrategy whole = strategies[0];
  for (std::size_t i = 1; i < chain.size(); ++i) whole = reference::compose(whole, strategies[i]);
  const std::size_t k = std::ranges::max(chain, {}, &StrategyDescription::k).k;
  return reference::is_injective(whole, k + 1);
}

}  // namespace stomata::properties
