#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

/// Proofs about all words, against the reference on single words. Each also asks about a *near
/// miss*, which is wrong on just one word: no proof may be found for it, and the other's must fail
/// on it.
namespace stomata::properties {

/// For the instance's two models, and for the emptiness of the first.
[[nodiscard]] Verdict disjointness_is_sound(const Instance& instance);
[[nodiscard]] Verdict unambiguity_is_sound(const Instance& instance);
/// For a CFG against a copy with a rule unfolded, and against the instance's other one.
[[nodiscard]] Verdict equality_is_sound(const Instance& instance);

}  // namespace stomata::properties
