#pragma once

#include <memory>

#include "stomata/optimized/search/search.hpp"
#include "stomata/reference/descriptions/automaton.hpp"

namespace stomata::optimized {

/// Searches `settings.approx` of the automaton, coarse to fine through `settings.via`. The chains
/// must have passed `traits`, and `weights` must outlive the search.
[[nodiscard]] std::unique_ptr<Search> automaton_search(const AutomatonDescription& automaton,
                                                       const Settings& settings,
                                                       const Interner<Symbol>& alphabet,
                                                       const Weights& weights);

}  // namespace stomata::optimized
