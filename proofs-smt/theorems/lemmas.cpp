#include "stomata/proofs-smt/theorems/lemmas.hpp"

namespace stomata::smt {
namespace {

std::vector<Term> entries(const Departure& fine, const Departure& coarse) {
  return joined({fine.storage.variables(fine.transition), fine.from,
                 coarse.storage.variables(coarse.transition), coarse.from});
}

}  // namespace

StepLemma::StepLemma(Prover& prover, Relation a, Side side)
    : a_(std::move(a)), side_(side), fact_(prove(prover)) {}

Formula StepLemma::hypotheses() const {
  return is_partial_function(a_) && (side_ == Side::above ? is_total(a_) : is_injective(a_));
}

Formula StepLemma::related(const Set& fine, const Set& coarse) const {
  return side_ == Side::above ? subset(image(a_, fine), coarse) : subset(coarse, image(a_, fine));
}

Fact StepLemma::prove(Prover& prover) {
  z3::context& z3 = prover.z3();
  const std::size_t n = a_.size();
  const Set here = set_named(z3, "here", n);
  const Set there = set_named(z3, "there", n);
  const Storage fine{here, {set_named(z3, "fine_p", n)}, {relation_named(z3, "fine_r", n)}};
  const Storage coarse{there, {set_named(z3, "coarse_p", n)}, {relation_named(z3, "coarse_r", n)}};
  variables_ = entries({fine, 0, here}, {coarse, 0, there});
  // From below, what lies outside the image of A takes no step, and need not be related.
  const Set relevant =
      side_ == Side::above ? there : intersection(there, image(a_, Set(n, z3.bool_val(true))));
  return prover.prove(
      "transition",
      hypotheses() && same_transition(approximate(fine, a_), coarse, 0) && related(here, relevant),
      related(fine.after(0, here), coarse.after(0, there)));
}

Fact StepLemma::at(const Departure& fine, const Departure& coarse) const {
  return fact_.with(variables_, entries(fine, coarse));
}

Fact prove_composition(Prover& prover, const Storage& s, const Relation& a1, const Relation& a2) {
  z3::context& z3 = prover.z3();
  const std::size_t n = a1.size();
  const Formula always = z3.bool_val(true);
  const Relation f = relation_named(z3, "f", n);
  const Relation g = relation_named(z3, "g", n);
  const Set x = set_named(z3, "x", n);
  const Set y = set_named(z3, "y", n);
  const Fact in_turn =
      prover.prove("in-turn", always, equal(image(g, image(f, x)), image(compose(f, g), x)));
  const Fact alike = prover.prove("alike", equal(x, y), equal(image(f, x), image(f, y)));
  const Relation both = compose(a1, a2);
  Facts facts{
      prover.prove("inverse", always, equal(compose(inverse(a2), inverse(a1)), inverse(both)))};
  const auto cite_in_turn = [&](const Relation& first, const Relation& second, const Set& set) {
    facts.push_back(in_turn.with(joined({joined(f), joined(g), x}),
                                 joined({joined(first), joined(second), set})));
  };
  const auto cite_alike = [&](const Relation& r, const Set& one, const Set& other) {
    facts.push_back(alike.with(joined({joined(f), x, y}), joined({joined(r), one, other})));
  };

  const Storage coarse = approximate(s, a1);
  const Relation& r = s.instructions[0];
  cite_in_turn(a1, a2, s.predicates[0]);
  // Row by row, both sides are A₂(A₁(r(A₁⁻¹(A₂⁻¹(d))))).
  for (std::size_t d = 0; d < n; ++d) {
    const Set middle = inverse(a2)[d];
    const Set fine = image(inverse(a1), middle);
    cite_in_turn(coarse.instructions[0], a2, middle);
    cite_in_turn(inverse(a1), compose(r, a1), middle);
    cite_in_turn(r, a1, fine);
    cite_alike(a2, image(coarse.instructions[0], middle), image(a1, image(r, fine)));
    cite_in_turn(a1, a2, image(r, fine));
    cite_in_turn(r, both, fine);
    cite_alike(compose(r, both), fine, inverse(both)[d]);
  }
  return prover.prove("composition", always,
                      same_transition(approximate(coarse, a2), approximate(s, both), 0), facts);
}

Formula same_transition(const Storage& a, const Storage& b, std::size_t t) {
  return equal(a.predicates[t], b.predicates[t]) && equal(a.instructions[t], b.instructions[t]);
}

Facts for_each_transition(const Fact& lemma, const Storage& s) {
  return each(s.predicates.size(),
              [&](std::size_t t) { return lemma.with(s.variables(0), s.variables(t)); });
}

}  // namespace stomata::smt
