#pragma once

#include <vector>

#include "stomata/proofs-smt/prover/prover.hpp"

namespace stomata::smt {

/// Collects the instances of the axioms that an equation between finite sums needs. Z3 would drown
/// in associativity and commutativity as quantified axioms. A missing or useless instance can only
/// make a query fail, so nothing here is trusted.
class Sums {
 public:
  using Terms = std::vector<Term>;

  explicit Sums(const Algebra& k) : k_(k) {}

  void cite(Axiom axiom, const Term& a) { cite(axiom, a, a, a); }

  /// Σ of the groups' sums = Σ of all their terms, which are returned. No group is empty.
  Terms flatten(const std::vector<Terms>& groups);
  /// Σ a · Σ b = Σ of all products, which are returned.
  Terms multiply(const Terms& a, const Terms& b);
  /// Σ terms = Σ of the same terms in ascending order of `places`.
  void reorder(const Terms& terms, const std::vector<std::size_t>& places);
  /// Σ a ≤ Σ b, if that holds term by term.
  void compare(const Terms& a, const Terms& b);

  [[nodiscard]] const Facts& facts() const { return facts_; }

 private:
  void cite(Axiom axiom, const Term& a, const Term& b, const Term& c);
  [[nodiscard]] Terms partial_sums(const Terms& terms) const;

  const Algebra& k_;
  Facts facts_;
};

}  // namespace stomata::smt
