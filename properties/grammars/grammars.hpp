#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

// What the optimized engine does on a grammar itself, and the paper on the grammar's automaton.
namespace stomata::properties {

/// For a CFG: each finite image that is kept as a controlled grammar has the weights and the first
/// words of the strategy on the grammar's automaton, whether it is written out or not.
[[nodiscard]] Verdict images_agree(const Instance& instance);

/// Several levels of `relabel` and `cf`, in any order, all run, and give the reference's best runs.
[[nodiscard]] Verdict hierarchies_agree(const Instance& instance);

/// The words that are to cover a grammar are its words, and use each terminal and each useful rule.
[[nodiscard]] Verdict covers_are_whole(const Instance& instance);

/// The derivations of `--cover K` have each rule under each chain of ancestors, and none is idle.
[[nodiscard]] Verdict contexts_are_covered(const Instance& instance);

}  // namespace stomata::properties
