#pragma once

#include <optional>
#include <vector>

#include "stomata/optimized/tables/ids.hpp"
#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::optimized {

/// A context-free grammar whose derivations are an automaton's runs of non-zero weight.
struct RunGrammar {
  Grammar grammar;
  std::vector<Id> sources;  ///< For each rule, the transition that follows its children, or kNone.
};

/// For A(M), whose weights must commute. There is one for finite storages, counters and pushdowns,
/// unless `pop*` meets a semiring that is not idempotent, and wherever the runs visit only finitely
/// many configurations.
[[nodiscard]] std::optional<RunGrammar> run_grammar(const AutomatonDescription& automaton,
                                                    const Chain& approx, Budget& budget);

}  // namespace stomata::optimized
