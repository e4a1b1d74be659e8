#pragma once

#include "stomata/reference/core/automata.hpp"

namespace stomata::reference {

/// Def. 13: a partial function A: C ⇀ C′, with its inverse relation.
struct ApproximationStrategy {
  PartialFunction map;
  Relation inverse{};
};

/// Sec. 2: A⁻¹(d), among the configurations of C up to `size`.
[[nodiscard]] Configurations preimages(const PartialFunction& a, const Configuration& d,
                                       const Domain& fine, std::size_t size);

/// Def. 14: A(p), A(r), and A(S) on the configurations `coarse`. A(c_i) must be defined.
[[nodiscard]] Predicate approximate(const ApproximationStrategy& a, const Predicate& p);
[[nodiscard]] Relation approximate(const ApproximationStrategy& a, const Relation& r);
[[nodiscard]] DataStorage approximate(const ApproximationStrategy& a, const DataStorage& s,
                                      const Domain& coarse);

/// Def. 13: A is S-proper if every A(r)(d) is finite. So from some part of A⁻¹ on, a greater part
/// must give the same set. `near` and `far` are A(r) for two such parts.
[[nodiscard]] inline bool proper_at(const Configuration& d, const Relation& near,
                                    const Relation& far) {
  return near(d) == far(d);
}

/// Defs. 16 and 32: A(M) and the map τ ↦ A(τ), given A(S).
[[nodiscard]] Image approximate(Automaton m, DataStorage approximated);

/// Obs. 18: A₁ ; A₂.
[[nodiscard]] ApproximationStrategy compose(const ApproximationStrategy& a1,
                                            const ApproximationStrategy& a2);

// These are asked of the configurations up to `size`. So "no" is final, and "yes" is final if they
// are all of C.

/// Sec. 4: total and injective, the hypotheses of Thms. 21, 26 and 34.
[[nodiscard]] bool total_on(const PartialFunction& a, const Domain& fine, std::size_t size);
[[nodiscard]] bool injective_on(const PartialFunction& a, const Domain& fine, std::size_t size);
/// Def. 19: A₁ ; A = A₂ for a total A, and for an injective one.
[[nodiscard]] bool finer_on(const PartialFunction& a1, const PartialFunction& a2,
                            const Domain& fine, std::size_t size);
[[nodiscard]] bool less_partial_on(const PartialFunction& a1, const PartialFunction& a2,
                                   const Domain& fine, std::size_t size);

namespace strategies {

/// Ex. 15: A_eo.
inline Name even_or_odd(Natural c) { return {c.n % 2 == 0 ? "even" : "odd"}; }

/// Ex. 24 (ii): A_top,k. For k = 1 it is A_top of Ex. 24 (i), with ε for @.
inline Stack top(std::size_t k, Stack w) {
  w.symbols.resize(std::min(k, w.size()));
  return w;
}

/// Ex. 24 (iii): A_uniq. Loops are erased in the order of pushing, which makes it a function.
inline Stack uniq(const Stack& w) {
  Word kept;  // Bottom first.
  for (auto symbol = w.symbols.rbegin(); symbol != w.symbols.rend(); ++symbol) {
    kept.erase(std::ranges::find(kept, *symbol), kept.end());
    kept.push_back(*symbol);
  }
  return {Word(kept.rbegin(), kept.rend())};
}

/// Exs. 24 (iv) and 29: a function g on Γ, applied to each symbol.
inline Stack relabel(const std::function<Symbol(const Symbol&)>& g, Stack w) {
  for (Symbol& symbol : w.symbols) symbol = g(symbol);
  return w;
}

/// Ex. 28: A_bd,k, the partial identity on the configurations up to size k.
template <class V>
std::optional<V> bounded(std::size_t k, const V& c) {
  return c.size() <= k ? std::optional(c) : std::nullopt;
}

/// Ex. 37 (i): g applied to each label.
inline Tree relabel(const std::function<Symbol(const Symbol&)>& g, Tree c) {
  for (auto& [position, label] : c.labels) label = g(label);
  return c;
}

/// Ex. 37 (ii): A_cf, the labels from the pointer down to the root.
inline Stack context_free(const Tree& c) {
  Stack w;
  for (Tree::Position rho = c.pointer; !rho.empty(); rho.pop_back())
    w.symbols.push_back(c.labels.at(rho));
  return w;
}

/// Ex. 39: A_#.
inline Natural height(const Stack& w) { return {w.size()}; }

}  // namespace strategies

}  // namespace stomata::reference
