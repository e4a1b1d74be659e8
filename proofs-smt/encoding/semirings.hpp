#pragma once

#include <functional>
#include <string>
#include <vector>

#include "stomata/proofs-smt/encoding/formulas.hpp"

namespace stomata::smt {

/// An ordered semiring as operations on terms. Where the terms are numbers, −1 stands for ∞.
struct Algebra {
  using Binary = std::function<Term(const Term&, const Term&)>;

  Term zero;
  Term one;
  Binary plus;
  Binary times;
  Binary leq;
  std::function<Formula(const Term&)> in_carrier;

  [[nodiscard]] Term variable(const std::string& name) const {
    return zero.ctx().constant(name.c_str(), zero.get_sort());
  }
  /// Both from left to right.
  [[nodiscard]] Term sum(const std::vector<Term>& terms) const;
  [[nodiscard]] Term product(const std::vector<Term>& terms) const;

  // For a concrete semiring: between values and the literals of its files.
  [[nodiscard]] Term read(const std::string& literal) const;
  [[nodiscard]] static std::string write(const Term& value);
};

/// One of `semirings()`.
[[nodiscard]] Algebra concrete_algebra(z3::context& z3, const std::string& name);

/// Uninterpreted operations, of which nothing is known but the axioms that a query cites.
[[nodiscard]] Algebra abstract_algebra(z3::context& z3);

/// Sec. 2: the axioms of a positively ordered semiring.
enum class Axiom {
  plus_associative,
  plus_commutative,
  zero_neutral,
  times_associative,
  one_neutral,
  zero_absorbing,
  left_distributive,
  right_distributive,
  reflexive,
  antisymmetric,
  transitive,
  plus_monotone,
  times_monotone,
  zero_least,
};
inline constexpr std::size_t kAxioms = static_cast<std::size_t>(Axiom::zero_least) + 1;

[[nodiscard]] Formula instance(const Algebra& k, Axiom axiom, const Term& a, const Term& b,
                               const Term& c);

}  // namespace stomata::smt
