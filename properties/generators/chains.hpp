#pragma once

#include "stomata/properties/generators/dice.hpp"
#include "stomata/properties/instances/instance.hpp"

namespace stomata::properties {

/// Gives the instance a chain that applies to it and is likely to be one of the family's. A finite
/// storage gets random tables for it, unless the family prescribes the storage.
void add_random_chain(Dice& dice, Instance& instance, const Family& family);

}  // namespace stomata::properties
