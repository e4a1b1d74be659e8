#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

/// The bounds within the optimized engine against their definitions. One that is a little too tight
/// seldom shows in an answer, and one that is too loose never does. All take a grammar.
namespace stomata::properties {

/// Its rules as the edges of a forest: the longest run, and the best one through each edge.
[[nodiscard]] Verdict forest_bounds_hold(const Instance& instance);

/// The coarse chart against plain iteration. For a CFG its estimates are perfect, so that A* builds
/// no item in vain.
[[nodiscard]] Verdict estimates_hold(const Instance& instance);

/// Sums, products and stars of its weights, in both kinds of float, against fractions. The semiring
/// must be `probability`.
[[nodiscard]] Verdict intervals_hold(const Instance& instance);

}  // namespace stomata::properties
