#pragma once

#include "stomata/reference/computable/automata/automaton.hpp"
#include "stomata/reference/computable/equations/forest.hpp"

namespace stomata::reference {

/// R_M(w) as equations. The rules of a derivation, in preorder, are the transitions of a run.
struct RunEquations {
  Equations equations;
  bool repeats = false;  ///< A run may have several derivations, though only finitely many.
};

/// For a counter or a pushdown of the catalogue, whatever its ε-cycles. Nothing for another
/// storage.
[[nodiscard]] std::optional<RunEquations> over_triples(const Automaton& m, const Word& w);

/// One equation for each node of the run graph. Nothing if that is cut off.
[[nodiscard]] std::optional<RunEquations> over_run_graph(const Automaton& m, const Word& w,
                                                         const Limits& limits);

}  // namespace stomata::reference
