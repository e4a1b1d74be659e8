#pragma once

#include <compare>
#include <optional>

#include "stomata/optimized/forest/newton.hpp"
#include "stomata/optimized/forest/precise.hpp"

namespace stomata::optimized {

/// How the spectral radius of an irreducible matrix compares with 1, decided in fractions of any
/// length. Nothing if an entry is no fraction.
[[nodiscard]] std::optional<std::strong_ordering> radius_against_one(
    const SparseMatrix<Precise>& matrix, Budget& budget);

}  // namespace stomata::optimized
