#pragma once

#include "stomata/properties/generators/dice.hpp"
#include "stomata/properties/instances/instance.hpp"
#include "stomata/reference/computable/storages/storage.hpp"

namespace stomata::properties {

/// An automaton over any data storage, of the catalogue or not, with the words of some runs.
///
/// Random transitions mostly accept nothing, so these are invented along runs: each step reuses a
/// transition that applies, or adds one that does. Then come transitions that differ from another
/// only in what they do to the storage, which strategies merge, and some that are plain noise.
[[nodiscard]] Instance random_automaton(Dice& dice, const StorageDescription& description,
                                        const reference::DataStorage& storage,
                                        const AnySemiring& semiring, bool large = false);

/// Before it reads, every run now grows the storage as far as it likes, and takes an instruction
/// such as `pop*`. So there are infinitely many runs, with ever more paths each. Does nothing where
/// the storage has no such instructions.
void add_pump(AutomatonDescription& automaton, const reference::DataStorage& storage);

/// As `random_automaton`, with at most that many transitions, and a run on a word of up to that
/// length.
[[nodiscard]] Instance random_automaton_of_size(Dice& dice, const StorageDescription& description,
                                                const AnySemiring& semiring,
                                                std::size_t transitions, std::size_t length);

}  // namespace stomata::properties
