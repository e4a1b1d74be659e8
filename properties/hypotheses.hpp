#pragma once

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/strategy.hpp"

/// The hypotheses of Thms. 21, 26 and 34, decided by the reference for a chain as one function.
/// Both throw InputError if the chain does not apply to the storage.
namespace stomata::properties {

[[nodiscard]] bool is_total(const StorageDescription& storage, const Chain& chain);
[[nodiscard]] bool is_injective(const StorageDescription& storage, const Chain& chain);

}  // namespace stomata::properties
