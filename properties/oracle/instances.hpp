#pragma once

#include <optional>
#include <vector>

#include "stomata/properties/generators/dice.hpp"
#include "stomata/properties/oracle/dialect.hpp"

namespace stomata::properties::oracle {

/// A conforming model with the words of some runs, near misses, and all short words. Nothing if
/// this attempt came to no such model.
[[nodiscard]] std::optional<Instance> try_instance(Dice& dice, const Syllabus& syllabus);

/// Adds the shortest words over the model's symbols, up to that length. One call of a program costs
/// far more than one word does.
void add_short_words(Instance& instance, std::size_t length);

}  // namespace stomata::properties::oracle
