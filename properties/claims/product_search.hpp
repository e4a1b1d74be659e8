#pragma once

#include <optional>

#include "stomata/properties/claims/claims.hpp"

/// A transition sequence is a run or not by its predicates and instructions alone. So a conjecture
/// holds for every M and semiring just if each sequence of operations that the left storage can
/// follow, the right one can too. Between finite storages, that can be searched.
namespace stomata::properties {

/// The family must name its storage.
[[nodiscard]] bool has_finite_sides(const Conjecture& conjecture, const Family& family);

/// An automaton that is one shortest such sequence which only the left side can follow, if there
/// is one. Throws GaveUp if the product is too large.
[[nodiscard]] std::optional<Instance> distinguishing_run(const Conjecture& conjecture,
                                                         const Family& family);

}  // namespace stomata::properties
