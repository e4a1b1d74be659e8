#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

namespace stomata::properties {

/// The Chomsky normal form has that form, and the reference's weights.
[[nodiscard]] Verdict normal_form_keeps_weights(const Instance& instance);

/// The words of a cover are accepted, its near misses are rejected and one edit away, and its
/// derivations have each rule under each parent that the best derivations of other words have.
[[nodiscard]] Verdict suites_cover(const Instance& instance);

}  // namespace stomata::properties
