#pragma once

#include <map>
#include <vector>

#include "stomata/properties/generators/dice.hpp"
#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/signature.hpp"

namespace stomata::properties {

/// A storage of that kind, with 1 to 3 symbols if it takes any. A kind that has no operations of
/// its own gets up to 5 configurations and random tables, mostly nondeterministic.
[[nodiscard]] StorageDescription random_storage(Dice& dice, const StorageSignature& signature);

/// A strategy on a finite storage, defined at least on the first configuration. It is total or
/// injective if asked to be, and otherwise may be either, both or neither.
[[nodiscard]] std::map<Symbol, Symbol> random_table(Dice& dice,
                                                    const std::vector<Symbol>& configurations,
                                                    bool total, bool injective);

}  // namespace stomata::properties
