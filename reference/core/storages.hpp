#pragma once

#include "stomata/reference/core/relations.hpp"
#include "stomata/reference/notation/kinds.hpp"
#include "stomata/reference/notation/names.hpp"

namespace stomata::reference {

/// Def. 1: S = (C, P, R, c_i). Predicates and instructions are filed under their names.
/// P holds C itself, as `any`.
struct DataStorage {
  Domain configurations;
  std::map<Operation, Predicate> predicates;
  std::map<InstructionDescription, Relation> instructions;
  Configuration initial;
};

/// Sec. 3.1: the greatest |r(c)|, or nothing if it grows with c. S is boundedly nondeterministic
/// if its instructions have a common bound, and deterministic if that is 1. An infinite C is tried
/// up to its decisive size, and one size more.
inline std::optional<std::size_t> nondeterminism(const Domain& domain, const Relation& r) {
  const std::size_t size = domain.largest.value_or(domain.decisive);
  std::size_t k = 0;
  for (const Configuration& c : domain.up_to(size)) k = std::max(k, r(c).size());
  const bool grows = domain.has([&](const Configuration& c) { return r(c).size() > k; }, size + 1);
  return grows ? std::nullopt : std::optional(k);
}

/// Ex. 2: Count, with the initial configuration 0. Every storage also has the predicate C and the
/// identity as an instruction. The tuples are assembled outside the core.
namespace count {
using Naturals = std::vector<Natural>;
inline bool zero(Natural c) { return c.n == 0; }
inline bool positive(Natural c) { return c.n > 0; }
inline Naturals inc(Natural c) { return {{c.n + 1}}; }
inline Naturals dec(Natural c) { return c.n > 0 ? Naturals{{c.n - 1}} : Naturals{}; }
}  // namespace count

/// Ex. 3: PD, with the initial configuration ε. `stay` is stay_γ.
namespace pushdown {
using Stacks = std::vector<Stack>;
inline bool bottom(const Stack& w) { return w.size() == 0; }
inline bool top(const Symbol& gamma, const Stack& w) { return !bottom(w) && w.symbols[0] == gamma; }
inline Stacks push(const Symbol& gamma, const Stack& w) { return {w.under({gamma})}; }
inline Stacks pop(const Stack& w) { return bottom(w) ? Stacks{} : Stacks{w.popped()}; }
inline Stacks stay(const Symbol& gamma, const Stack& w) {
  return bottom(w) ? Stacks{} : push(gamma, w.popped());
}

/// Ex. 4: PD′ also has pop*, which pops any number of symbols.
inline Stacks pop_star(const Stack& w) {
  Stacks suffixes;
  for (std::size_t n = 0; n <= w.size(); ++n) suffixes.push_back(w.popped(n));
  return suffixes;
}

/// Ex. 5: PD″ also has push_Γ, which pushes any symbol.
inline Stacks push_any(const std::vector<Symbol>& symbols, const Stack& w) {
  Stacks higher;
  higher.reserve(symbols.size());
  for (const Symbol& gamma : symbols) higher.push_back(w.under({gamma}));
  return higher;
}

/// Ex. 11: PD† has pop_γ.
inline Stacks pop(const Symbol& gamma, const Stack& w) { return top(gamma, w) ? pop(w) : Stacks{}; }
}  // namespace pushdown

/// Def. 35: TSS, with the bare root as the initial configuration.
namespace tree_stack {
using Trees = std::vector<Tree>;
inline bool bottom(const Tree& c) { return c.pointer.empty(); }
inline bool top(const Symbol& gamma, const Tree& c) {
  return !bottom(c) && c.labels.at(c.pointer) == gamma;
}
inline Trees push(std::size_t n, const Symbol& gamma, const Tree& c) {
  return c.labels.contains(c.child(n)) ? Trees{} : Trees{c.labelled(c.child(n), gamma)};
}
inline Trees up(std::size_t n, const Tree& c) {
  return c.labels.contains(c.child(n)) ? Trees{{c.labels, c.child(n)}} : Trees{};
}
inline Trees down(const Tree& c) {
  return bottom(c) ? Trees{}
                   : Trees{{c.labels, Tree::Position(c.pointer.begin(), c.pointer.end() - 1)}};
}
/// Ex. 3's stay_γ, which Def. 35 lacks and the automaton of an MCFG needs.
inline Trees stay(const Symbol& gamma, const Tree& c) {
  return bottom(c) ? Trees{} : Trees{c.labelled(c.pointer, gamma)};
}
}  // namespace tree_stack

}  // namespace stomata::reference
