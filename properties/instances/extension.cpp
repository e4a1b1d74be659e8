#include "stomata/properties/instances/extension.hpp"

#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {

reference::DataStorage storage_in(const Extension* extension, const StorageDescription& description,
                                  const std::set<std::size_t>& children) {
  return extension != nullptr ? extension->storage(description)
                              : reference::storage_of(description, children);
}

std::vector<reference::AnyStrategy> strategies_in(const Extension* extension,
                                                  const StorageDescription& description,
                                                  const reference::DataStorage& storage,
                                                  const Chain& chain) {
  if (extension == nullptr) return reference::strategies_of(description, storage, chain);
  std::vector<reference::AnyStrategy> all;
  reference::Configuration initial = storage.initial;
  for (const StrategyDescription& named : chain) {
    const auto found = std::ranges::find_if(extension->strategies, [&](const auto& strategy) {
      return strategy.signature.name == named.name && strategy.applies_to(initial);
    });
    if (found == extension->strategies.end()) {
      throw InputError("no strategy '" + named.name + "' applies to " + initial.show());
    }
    all.push_back(found->on(named, all.empty() ? storage.configurations : all.back().coarse));
    initial = reference::initial_under(all.back(), initial);
  }
  return all;
}

}  // namespace stomata::properties
