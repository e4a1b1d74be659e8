#pragma once

#include <optional>

#include "stomata/properties/claims/claims.hpp"

/// Between finite storages, a search decides a conjecture
/// (reference/computable/search/following.hpp).
namespace stomata::properties {

/// The family must name its storage.
[[nodiscard]] bool has_finite_sides(const Conjecture& conjecture, const Family& family);

/// An automaton that is one shortest such sequence which only the left side can follow, if there
/// is one. Throws GaveUp if that takes more steps.
[[nodiscard]] std::optional<Instance> distinguishing_run(const Conjecture& conjecture,
                                                         const Family& family, std::size_t steps);

/// Sets the instance's chain against one that differs a little, both ways. What the search finds
/// must tell them apart, and where it finds nothing the instance must not.
[[nodiscard]] Verdict product_search_decides(const Instance& instance);

}  // namespace stomata::properties
