#pragma once

#include "stomata/properties/generators/dice.hpp"
#include "stomata/properties/instances/instance.hpp"

namespace stomata::properties {

/// A member of the family. Its words are those of runs or derivations, and near misses of them.
/// Throws InputError if the family seems to be empty, as that of counters with `top` is.
[[nodiscard]] Instance random_instance(Dice& dice, const Family& family);

}  // namespace stomata::properties
