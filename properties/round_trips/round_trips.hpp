#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

namespace stomata::properties {

/// Written in each notation that can hold it, the model reads back with the same weights.
[[nodiscard]] Verdict notations_read_back(const Instance& instance);

/// Each of the best derivations is among those of its tree, in both forms, and those all have it.
[[nodiscard]] Verdict trees_read_back(const Instance& instance);

/// The grammar is written in a notation, with repetitions and overlapping classes of characters.
[[nodiscard]] Verdict notations_count_matches(const Instance& instance);

}  // namespace stomata::properties
