#include "stomata/properties/instances/hypotheses.hpp"

#include <algorithm>

#include "stomata/properties/instances/extension.hpp"

namespace stomata::properties {
namespace {

/// A strategy of the catalogue that is undefined somewhere, or joins two configurations, does so
/// by the size K + 1, where K is 1 if it has no such parameter. Others get a margin.
std::size_t telling_size(std::size_t k, const reference::Domain& domain,
                         const Extension* extension) {
  return extension == nullptr ? k + 1 : std::max(k, domain.decisive) + 2;
}

}  // namespace

bool is_total(const StorageDescription& storage, const Chain& chain, const Extension* extension,
              std::size_t from) {
  const auto strategies =
      strategies_in(extension, storage, storage_in(extension, storage, {1}), chain);
  // Each is defined on the image of the one before, and that image is far smaller than C.
  for (std::size_t i = from; i < chain.size(); ++i) {
    const reference::AnyStrategy& a = strategies[i];
    if (!reference::is_total(a, telling_size(chain[i].k, a.fine, extension))) return false;
  }
  return true;
}

bool is_injective(const StorageDescription& storage, const Chain& chain, const Extension* extension,
                  std::size_t from) {
  const auto strategies = strategies_in(extension, storage, storage_in(extension, storage), chain);
  if (from >= chain.size()) return true;
  reference::AnyStrategy whole = strategies[from];
  for (std::size_t i = from + 1; i < chain.size(); ++i) whole = compose(whole, strategies[i]);
  const std::size_t k = std::ranges::max(chain, {}, &StrategyDescription::k).k;
  return reference::is_injective(whole, telling_size(k, whole.fine, extension));
}

}  // namespace stomata::properties
