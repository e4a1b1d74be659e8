#pragma once

#include <cstddef>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/strategy.hpp"

/// The hypotheses of Thms. 21, 26 and 34, decided by the reference for a chain as one function.
/// The strategies before the place `from` are left out, and only give the others their domain.
/// Both throw InputError if the chain does not apply to the storage.
namespace stomata::properties {

struct Extension;

[[nodiscard]] bool is_total(const StorageDescription& storage, const Chain& chain,
                            const Extension* extension = nullptr, std::size_t from = 0);
[[nodiscard]] bool is_injective(const StorageDescription& storage, const Chain& chain,
                                const Extension* extension = nullptr, std::size_t from = 0);

}  // namespace stomata::properties
