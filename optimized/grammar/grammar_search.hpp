#pragma once

#include <memory>

#include "stomata/optimized/search/search.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::optimized {

/// Searches a valid grammar, whose terminals are the alphabet. `weights` must outlive the search.
[[nodiscard]] std::unique_ptr<Search> grammar_search(const Grammar& grammar,
                                                     const Settings& settings,
                                                     const Weights& weights);

}  // namespace stomata::optimized
