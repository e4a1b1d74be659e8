#pragma once

#include "stomata/properties/generators/dice.hpp"
#include "stomata/properties/instances/instance.hpp"

/// What takes a small instance to the places where the optimized engine is cleverest.
namespace stomata::properties {

/// Mostly with some that are so small that any instance passes them.
[[nodiscard]] Thresholds random_thresholds(Dice& dice);

/// Draws the weights again, as numbers that nearly tie, that cancel, that lie far outside the range
/// of a double, or that are nearly one. Does nothing in a semiring without numbers.
void give_hard_weights(Dice& dice, Model& model);

/// A grammar whose ε-rules sum to a double root, to a fraction or to just beyond either, under a
/// loop that this sum makes weigh one or nearly so. Random weights almost never do that.
[[nodiscard]] Instance random_critical_grammar(Dice& dice, const AnySemiring& semiring);

}  // namespace stomata::properties
