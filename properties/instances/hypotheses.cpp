#include "stomata/properties/instances/hypotheses.hpp"

#include <algorithm>

#include "stomata/properties/instances/extension.hpp"
#include "stomata/reference/computable/declared/evaluation.hpp"
#include "stomata/reference/computable/declared/valuation.hpp"
#include "stomata/reference/descriptions/declared_image.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::properties {
namespace {

/// A strategy of the catalogue that is undefined somewhere, or joins two configurations, does so
/// by the size K + 1, where K is 1 if it has no such parameter. It takes K + 2 symbols to
/// open level K + 1, and one more to be forgotten. Others get a margin.
std::size_t telling_size(const StrategyDescription& strategy, const reference::Domain& domain,
                         const Extension* extension) {
  const std::size_t k = strategy.k + (kind_of(strategy) == StrategyKind::regular ? 2
                                      : kind_of(strategy) == StrategyKind::embed ? 1
                                                                                 : 0);
  return extension == nullptr ? k + 1 : std::max(k, domain.decisive) + 2;
}

// No size is telling for declarations. So a hypothesis holds if Z3 and a list find nothing against
// it.

/// The two images of each of the smallest configurations.
std::vector<std::pair<Tuple, std::optional<Tuple>>> listed_images(const Declarations& before,
                                                                  const Declarations& after) {
  constexpr std::size_t kListed = 100;
  std::vector<std::pair<Tuple, std::optional<Tuple>>> all;
  for (const Tuple& c : reference::smallest_tuples(before, kListed)) {
    if (const auto d = reference::image_under(before, c))
      all.emplace_back(*d, reference::image_under(after, c));
  }
  return all;
}

Declarations under_first(const StorageDescription& storage, const Chain& chain, std::size_t count) {
  return storage.declarations->under({chain.data(), chain.data() + std::min(count, chain.size())});
}

bool is_total_on_declared(const Declarations& before, const DeclaredImage& after) {
  return !DeclaredImage::of(before)->undefined_for(after.declarations()) &&
         std::ranges::all_of(listed_images(before, after.declarations()),
                             [](const auto& pair) { return pair.second.has_value(); });
}

bool is_injective_on_declared(const Declarations& before, const DeclaredImage& after) {
  if (after.told_apart_by(before)) return false;
  std::map<Tuple, Tuple> origins;
  return std::ranges::all_of(listed_images(before, after.declarations()), [&](const auto& pair) {
    return !pair.second ||
           origins.try_emplace(*pair.second, pair.first).first->second == pair.first;
  });
}

}  // namespace

bool is_total(const StorageDescription& storage, const Chain& chain, const Extension* extension,
              std::size_t from) {
  if (storage.declarations) {
    return is_total_on_declared(under_first(storage, chain, from),
                                *DeclaredImage::of(*storage.declarations, chain));
  }
  const auto strategies =
      strategies_in(extension, storage, storage_in(extension, storage, {1}), chain);
  // Each is defined on the image of the one before, and that image is far smaller than C.
  for (std::size_t i = from; i < chain.size(); ++i) {
    const reference::AnyStrategy& a = strategies[i];
    if (!reference::is_total(a, telling_size(chain[i], a.fine, extension))) return false;
  }
  return true;
}

bool is_injective(const StorageDescription& storage, const Chain& chain, const Extension* extension,
                  std::size_t from) {
  if (storage.declarations) {
    return is_injective_on_declared(under_first(storage, chain, from),
                                    *DeclaredImage::of(*storage.declarations, chain));
  }
  const auto strategies = strategies_in(extension, storage, storage_in(extension, storage), chain);
  if (from >= chain.size()) return true;
  reference::AnyStrategy whole = strategies[from];
  for (std::size_t i = from + 1; i < chain.size(); ++i) whole = compose(whole, strategies[i]);
  std::size_t size = 0;
  for (const StrategyDescription& one : chain)
    size = std::max(size, telling_size(one, whole.fine, extension));
  return reference::is_injective(whole, size);
}

}  // namespace stomata::properties
