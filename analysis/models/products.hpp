#pragma once

#include <optional>

#include "stomata/analysis/models/models.hpp"
#include "stomata/reference/descriptions/nfa.hpp"

namespace stomata::analysis {

/// The finite automaton of a solver's model, with its weights or as its minimal one. Nothing unless
/// the model is finite-state by its form.
[[nodiscard]] std::optional<AutomatonDescription> finite_automaton_of(const Solver& solver,
                                                                      bool minimal);

/// The same, with one path for each run.
[[nodiscard]] std::optional<Nfa> nfa_of(const Solver& solver);

/// `within` as the finite automaton to multiply the model with; for null, that of all words. One
/// without weights only selects. Throws InputError if it is not finite-state, or if its weights do
/// not go with the model's.
[[nodiscard]] Nfa factor_for(const Model& model, const Model* within, const Limits& limits);

/// A(M) in the form that is quickest to multiply: a grammar, or an automaton with a chain.
[[nodiscard]] std::pair<Model, Chain> in_closed_form(const Model& model, const Chain& approx,
                                                     const Limits& limits);

/// A model and a chain that give each word its weight in A(M) times that in `within`.
[[nodiscard]] std::pair<Model, Chain> product(const Model& model, const Chain& approx,
                                              const Model& within, const Limits& limits);

}  // namespace stomata::analysis
