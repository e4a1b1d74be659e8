#pragma once

#include "stomata/properties/generators/dice.hpp"
#include "stomata/properties/instances/instance.hpp"

namespace stomata::properties {

/// A grammar whose ε-rules sum to a double root, to a fraction or to just beyond either, under a
/// loop that this sum makes weigh one or nearly so. Random weights almost never do that.
[[nodiscard]] Instance random_critical_grammar(Dice& dice, const AnySemiring& semiring);

}  // namespace stomata::properties
