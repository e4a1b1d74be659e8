#pragma once

#include <optional>
#include <vector>

#include "stomata/optimized/forest/wide.hpp"
#include "stomata/optimized/sums/newton.hpp"

namespace stomata::optimized {

/// As `least_solution`, by Gauss–Seidel iteration, which needs no elimination and so suits a large
/// system. The monomials of a row must be neighbours. Nothing if it does not settle soon.
[[nodiscard]] std::optional<std::vector<Wide>> iterated_solution(
    const std::vector<Monomial<Wide>>& system, Id size, Budget& budget);

}  // namespace stomata::optimized
