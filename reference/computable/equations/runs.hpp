#pragma once

#include "stomata/reference/computable/automata/automaton.hpp"
#include "stomata/reference/computable/equations/forest.hpp"

namespace stomata::reference {

/// R_M(w) as equations. The rules of a derivation, in preorder, are the transitions of a run.
struct RunEquations {
  Equations equations;
  bool repeats = false;  ///< A run may have several derivations, though only finitely many.
};

/// For a counter or a pushdown of the catalogue, the equations over triples. For any other storage,
/// one for each node of the run graph, and nothing if that may have no end.
[[nodiscard]] std::optional<RunEquations> equations_of(const Automaton& m, const Word& w,
                                                       const Limits& limits);

}  // namespace stomata::reference
