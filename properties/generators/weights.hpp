#pragma once

#include <string>
#include <vector>

#include "stomata/properties/generators/dice.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::properties {

/// The literals to draw one model's weights from, with repetitions. Only some models get zero,
/// infinity or weights above one, since these swallow the sums that would show other faults.
[[nodiscard]] std::vector<std::string> random_literals(Dice& dice, const AnySemiring& semiring);

}  // namespace stomata::properties
