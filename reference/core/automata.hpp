#pragma once

#include <cstdint>

#include "stomata/reference/core/storages.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::reference {

/// Def. 6: τ = (q, v, p, r, q′), with its weight δ(τ) of Def. 30. The storage holds p and r.
struct Transition {
  State from;
  std::optional<Symbol> read;
  Operation predicate;
  InstructionDescription instruction;
  State to;
  Weight weight;
};

/// Defs. 6 and 30: an (S, Σ, K)-automaton. Q and Σ are what its transitions mention.
struct Automaton {
  DataStorage storage;
  const AnySemiring* semiring;
  std::set<State> initial;
  std::set<State> final;
  std::vector<Transition> transitions{};
};

/// θ ∈ T*, as places in `Automaton::transitions`.
using Sequence = std::vector<std::uint32_t>;

/// Sec. 3.2: an M-configuration (q, c, w).
struct Situation {
  State state;
  Configuration storage;
  Word input;

  auto operator<=>(const Situation&) const = default;
};

/// Sec. 3.2: what τ does to the storage: the pairs (c, c′) ∈ r with c ∈ p.
[[nodiscard]] Relation behaviour(const DataStorage& s, const Transition& t);

/// Sec. 3.2: every d′ with d ⊢_τ d′, and with d ⊢_θ d′.
[[nodiscard]] std::set<Situation> step(const Automaton& m, const Transition& t, const Situation& d);
[[nodiscard]] std::set<Situation> steps(const Automaton& m, const Sequence& theta,
                                        const Situation& d);

/// Eq. 1: θ ∈ R_M, from a storage configuration up to `size`. For the catalogue's storages
/// |θ| + 1 suffices, as a transition looks at one more symbol at most; a finite C is tried whole.
[[nodiscard]] bool is_run(const Automaton& m, const Sequence& theta, std::size_t size);

/// Sec. 3.2: θ ∈ R_M(w).
[[nodiscard]] bool is_run_on(const Automaton& m, const Sequence& theta, const Word& w);

/// Sec. 3.2: R_M(w), as far as its runs have at most k transitions.
[[nodiscard]] std::vector<Sequence> runs_on(const Automaton& m, const Word& w, std::size_t k);

/// Sec. 3.2: w ∈ L(M), by a run of at most k transitions.
[[nodiscard]] inline bool in_language(const Automaton& m, const Word& w, std::size_t k) {
  return !runs_on(m, w, k).empty();
}

/// Def. 30: wt_M(θ).
[[nodiscard]] Weight run_weight(const Automaton& m, const Sequence& theta);

/// Def. 30: ⟦M⟧(w), on the runs of at most k transitions.
[[nodiscard]] Weight weight(const Automaton& m, const Word& w, std::size_t k);

/// An automaton made from another one, transition by transition.
struct Image {
  Automaton automaton;
  Sequence of_transition{};  ///< Where each transition of the other one went.

  /// Lem. 20: A(θ), the point-wise extension to sequences.
  [[nodiscard]] Sequence operator()(Sequence theta) const {
    for (std::uint32_t& t : theta) t = of_transition[t];
    return theta;
  }
};

/// Def. 32. T is a set: transitions whose predicates and instructions are equal as sets merge into
/// the first of them, and their weights add.
[[nodiscard]] Image merged(Automaton m);

}  // namespace stomata::reference
