#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

/// Combinations that random automata almost never have. Each is planted into the instance.
namespace stomata::properties {

/// On a pushdown: a push that tests what `push-any` chose, which is then uncovered and tested
/// again.
[[nodiscard]] Verdict determinize_remembers_tests(const Instance& instance);

/// On a pushdown: `regular` or `embed` with a deep symbol, as only a grammar's automaton has them.
[[nodiscard]] Verdict deep_symbols_agree(const Instance& instance);

/// On a pushdown: `regular` or `embed`, before and after the chain. The generator draws few such
/// chains, because their traits are not exact.
[[nodiscard]] Verdict levels_compose(const Instance& instance);

/// In `arctic`: an improving ε-loop before a transition that weighs ∞. No run is better than ∞, so
/// the n best exist although the loop improves.
[[nodiscard]] Verdict infinite_runs_are_best(const Instance& instance);

/// A grammar of its own, in which only a late prediction tells two contexts of a nonterminal apart.
[[nodiscard]] Verdict late_callers_keep_contexts(const Instance& instance);

}  // namespace stomata::properties
