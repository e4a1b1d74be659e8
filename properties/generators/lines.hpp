#pragma once

#include <cstddef>

#include "stomata/properties/generators/dice.hpp"
#include "stomata/properties/instances/instance.hpp"
#include "stomata/reference/computable/storages/storage.hpp"

namespace stomata::properties {

/// The size up to which a random walk explores the storage well.
inline constexpr std::size_t kReachedByChance = 2;

/// An automaton that is one long run, and that tests the storage at nearly every step. A random
/// walk stays low, so some of these climb straight to `depth` or a little above, and down again.
[[nodiscard]] Instance random_line(Dice& dice, const StorageDescription& description,
                                   const reference::DataStorage& storage,
                                   const AnySemiring& semiring, std::size_t depth);

/// The same for a finite storage, with runs that travel to its far corners by the shortest way.
[[nodiscard]] Instance random_tour(Dice& dice, const StorageDescription& description,
                                   const reference::DataStorage& storage,
                                   const AnySemiring& semiring);

}  // namespace stomata::properties
