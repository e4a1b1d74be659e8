#pragma once

#include <functional>
#include <memory>

#include "stomata/optimized/finite/finite_automaton.hpp"

namespace stomata::optimized {

/// A finite automaton with all its states. State 0 is the initial one, and every other one lies on
/// a path from there to a final one.
struct Listing {
  std::vector<std::vector<FiniteAutomaton::Arc>> arcs;
  std::vector<bool> final;
};

/// Removes the arcs into states from which no final one can be reached.
void drop_dead_ends(Listing& listing);

/// The quotient by bisimilarity: one state for each reachable class, in breadth-first order.
[[nodiscard]] Listing merged(const Listing& listing, Budget& budget);

/// An automaton with the same paths, in which bisimilar states are merged. `weight_of` gives labels
/// of equal weight the same number, and kNone to those that weigh one. GaveUp says how far it got.
[[nodiscard]] Listing shared_listing(FiniteAutomaton& automaton,
                                     const std::function<Id(Id)>& weight_of, Budget& budget);

/// The minimal deterministic automaton of the language, without a dead state.
[[nodiscard]] Listing minimal_listing(std::unique_ptr<FiniteAutomaton> automaton, Id terminals,
                                      Budget& budget);

}  // namespace stomata::optimized
