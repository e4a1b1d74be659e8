#pragma once

#include <functional>
#include <vector>

#include "stomata/reference/computable/strategies/bound.hpp"

/// Storages and strategies from outside the catalogues. See examples/queue.
namespace stomata::properties {

/// A kind of storage and the strategies for it, behind their names.
///
/// Whether a strategy is total or injective is decided on the configurations up to two sizes above
/// its K and the storage's `decisive` size. One that first fails later needs a greater `decisive`.
struct Extension {
  struct Strategy {
    StrategySignature signature;
    std::function<bool(const reference::Configuration&)> applies_to;
    std::function<reference::AnyStrategy(const StrategyDescription&, const reference::Domain&)> on;
  };

  StorageSignature signature;
  std::function<reference::DataStorage(const StorageDescription&)> storage;
  std::vector<Strategy> strategies;
};

/// As in the catalogue, A has a static `signature()` and takes its K in a member `k`.
template <reference::Strategy A>
Extension::Strategy extension_strategy() {
  return {A::signature(),
          [](const reference::Configuration& c) { return c.is<typename A::Fine>(); },
          [](const StrategyDescription& named, const reference::Domain& domain) {
            A a;
            if constexpr (requires { a.k; }) a.k = named.k;
            if constexpr (requires { a.labels; }) a.labels = named.labels;
            return reference::erase_strategy(a, show(named), domain);
          }};
}

/// The storage S with those strategies, and with `bound:K`, which is injective on any storage.
template <reference::Storage S, reference::Strategy... A>
Extension extension_of() {
  return {S::signature(),
          [](const StorageDescription& named) { return reference::erase_storage<S>(named); },
          {extension_strategy<A>()..., extension_strategy<reference::Bound<typename S::Value>>(),
           extension_strategy<reference::Bound<typename A::Coarse>>()...}};
}

// What names mean in the extension or, if that is null, in the catalogues. They throw InputError.
[[nodiscard]] reference::DataStorage storage_in(const Extension* extension,
                                                const StorageDescription& description,
                                                const std::set<std::size_t>& children = {1, 2});
[[nodiscard]] std::vector<reference::AnyStrategy> strategies_in(
    const Extension* extension, const StorageDescription& description,
    const reference::DataStorage& storage, const Chain& chain);

}  // namespace stomata::properties
