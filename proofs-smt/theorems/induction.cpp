#include "stomata/proofs-smt/theorems/induction.hpp"

#include "stomata/proofs-smt/theorems/sums.hpp"

namespace stomata::smt {
namespace {

using Unary = std::function<Formula(const Term&)>;
using Binary = std::function<Formula(const Term&, const Term&)>;

/// A new variable, which no quantifier around it can capture.
Term fresh(const z3::sort& sort) {
  z3::context& z3 = sort.ctx();
  return {z3, Z3_mk_fresh_const(z3, "x", sort)};
}

Formula some(const z3::sort& sort, const Unary& body) {
  const Term x = fresh(sort);
  return z3::exists(x, body(x));
}

Formula every(const z3::sort& sort, const Unary& body) {
  const Term x = fresh(sort);
  return z3::forall(x, body(x));
}

/// Def. 13: A is `apply` where it is `defined`.
struct Strategy {
  z3::sort fine;
  z3::sort coarse;
  Unary defined;
  Unary apply;

  static Strategy named(const std::string& name, const z3::sort& fine, const char* coarse_name) {
    z3::context& z3 = fine.ctx();
    const z3::sort coarse = z3.uninterpreted_sort(coarse_name);
    return {fine, coarse, z3.function((name + "_defined").c_str(), fine, z3.bool_sort()),
            z3.function(name.c_str(), fine, coarse)};
  }

  [[nodiscard]] Formula maps(const Term& c, const Term& d) const {
    return defined(c) && apply(c) == d;
  }
  [[nodiscard]] Formula is_total() const { return every(fine, defined); }
  [[nodiscard]] Formula is_injective() const {
    return every(fine, [&](const Term& c) {
      return every(fine, [&](const Term& d) {
        return z3::implies(defined(c) && maps(d, apply(c)), c == d);
      });
    });
  }
  [[nodiscard]] Strategy then(const Strategy& next) const {
    return {fine, next.coarse,
            [*this, next](const Term& c) { return defined(c) && next.defined(apply(c)); },
            [*this, next](const Term& c) { return next.apply(apply(c)); }};
  }
};

/// The predicate and the instruction of any one transition.
struct Transition {
  Unary p;
  Binary r;

  static Transition any(const z3::sort& c) {
    z3::context& z3 = c.ctx();
    return {z3.function("p", c, z3.bool_sort()), z3.function("r", c, c, z3.bool_sort())};
  }

  /// Def. 14.
  [[nodiscard]] Transition under(const Strategy& a) const {
    return {[*this, a](const Term& d) {
              return some(a.fine, [&](const Term& c) { return p(c) && a.maps(c, d); });
            },
            [*this, a](const Term& d, const Term& next_d) {
              return some(a.fine, [&](const Term& c) {
                return some(a.fine, [&](const Term& next) {
                  return a.maps(c, d) && r(c, next) && a.maps(next, next_d);
                });
              });
            }};
  }
};

/// The induction on θ behind Lems. 20 and 25, from one M-configuration and its image. A `Reached`
/// says where θ leads from there: to which control, a state with the input that is left, and to
/// which storage configuration.
class Induction {
 public:
  using Reached = Binary;

  Induction(Prover& prover, Strategy a, Side side, Transition fine, Transition coarse)
      : prover_(prover),
        a_(std::move(a)),
        side_(side),
        fine_(std::move(fine)),
        coarse_(std::move(coarse)),
        controls_(prover.z3().uninterpreted_sort("Control")),
        hypotheses_(side == Side::above ? a_.is_total() : a_.is_injective()) {}

  void prove_lemma() {
    z3::context& z3 = prover_.z3();
    const Term q = z3.constant("q", controls_);
    const Term c = z3.constant("c", a_.fine);
    const auto only = [&](const Term& storage) -> Reached {
      return [q, storage](const Term& control, const Term& other) {
        return control == q && other == storage;
      };
    };
    prover_.prove("base", hypotheses_ && a_.defined(c), lemma(only(c), only(a_.apply(c))));

    const z3::func_decl leads = z3.function("leads", controls_, controls_, z3.bool_sort());
    const auto further = [&](const Reached& reached, const Transition& t,
                             const z3::sort& sort) -> Reached {
      return [=, this](const Term& control, const Term& storage) {
        return some(controls_, [&](const Term& from) {
          return some(sort, [&](const Term& before) {
            return reached(from, before) && leads(from, control) && t.p(before) &&
                   t.r(before, storage);
          });
        });
      };
    };
    const Reached fine = further(reached("reached", a_.fine), fine_, a_.fine);
    const Reached coarse = further(reached("reached_coarse", a_.coarse), coarse_, a_.coarse);
    prover_.prove("step", hypotheses_ && lemma_for_theta() && premise(fine, coarse),
                  lemma(fine, coarse));
  }

  /// From the lemma to the theorem: a run that ends in a final state with no input left.
  void prove_theorem() {
    const Term end = prover_.z3().constant("accepting", controls_);
    const auto accepts = [&](const char* name, const z3::sort& sort) {
      return some(sort, [&](const Term& c) { return reached(name, sort)(end, c); });
    };
    const Formula fine = accepts("reached", a_.fine);
    const Formula coarse = accepts("reached_coarse", a_.coarse);
    prover_.prove("theorem",
                  hypotheses_ && lemma_for_theta() && (side_ == Side::above ? fine : coarse),
                  side_ == Side::above ? coarse : fine);
  }

 private:
  [[nodiscard]] Reached reached(const char* name, const z3::sort& sort) const {
    return prover_.z3().function(name, controls_, sort, prover_.z3().bool_sort());
  }

  [[nodiscard]] Formula lemma(const Reached& fine, const Reached& coarse) const {
    return every(controls_, [&](const Term& q) {
      if (side_ == Side::above) {
        return every(a_.fine, [&](const Term& c) {
          return z3::implies(fine(q, c), coarse(q, a_.apply(c)));
        });
      }
      return every(a_.coarse, [&](const Term& d) {
        return z3::implies(coarse(q, d), some(a_.fine, [&](const Term& c) {
                             return a_.maps(c, d) && fine(q, c);
                           }));
      });
    });
  }

  [[nodiscard]] Formula lemma_for_theta() const {
    return lemma(reached("reached", a_.fine), reached("reached_coarse", a_.coarse));
  }

  /// The lemma's premise holds somewhere. If it does not, there is nothing to show.
  [[nodiscard]] Formula premise(const Reached& fine, const Reached& coarse) const {
    return some(controls_, [&](const Term& q) {
      return some(side_ == Side::above ? a_.fine : a_.coarse,
                  [&](const Term& c) { return (side_ == Side::above ? fine : coarse)(q, c); });
    });
  }

  Prover& prover_;
  Strategy a_;
  Side side_;
  Transition fine_;
  Transition coarse_;
  z3::sort controls_;
  Formula hypotheses_;
};

}  // namespace

void induct_inclusion(Prover& prover, Subject subject, Side side) {
  const z3::sort configurations = prover.z3().uninterpreted_sort("C");
  const Transition t = Transition::any(configurations);
  const Strategy first = Strategy::named("A1", configurations, "C1");
  const Strategy second = Strategy::named("A", first.coarse, "C2");
  Induction induction =
      subject == Subject::two_images
          ? Induction(prover, second, side, t.under(first), t.under(first.then(second)))
          : Induction(prover, first, side, t, t.under(first));
  induction.prove_lemma();
  if (subject != Subject::steps) induction.prove_theorem();
}

void induct_run_weights(Prover& prover, Side side) {
  const Algebra k = abstract_algebra(prover.z3());
  const Formula proper = k.zero != k.one;
  const Term sum = k.variable("sum");
  const Term part = k.variable("part");
  const Term other = k.variable("other");
  const Term addend = k.variable("addend");
  const Term weight = k.variable("weight");
  const Term delta = k.variable("merged_delta");

  // A product of finite sums is the sum of all products, by induction on each sum's addends.
  prover.prove(
      "distribute-base", proper, k.times(k.zero, delta) == k.zero && k.times(sum, k.zero) == k.zero,
      {Fact::axiom(k, Axiom::zero_absorbing, delta), Fact::axiom(k, Axiom::zero_absorbing, sum)});
  prover.prove("distribute-step", proper && k.times(sum, delta) == other,
               k.times(k.plus(sum, addend), delta) == k.plus(other, k.times(addend, delta)) &&
                   k.times(sum, k.plus(delta, addend)) == k.plus(other, k.times(sum, addend)),
               {Fact::axiom(k, Axiom::left_distributive, sum, delta, addend),
                Fact::axiom(k, Axiom::right_distributive, sum, addend, delta)});

  // The induction on θ′. `weight` is wt(θ′) and `sum` that of the runs above it. Their products
  // with the next transition add up to `other`, and those that are runs to `part`.
  const Formula expanded = k.times(sum, delta) == other;
  if (side == Side::below) {
    // By Lem. 25 all of them are runs.
    induct_inclusion(prover, Subject::steps, Side::below);
    prover.prove("weight-base", proper, k.one == k.plus(k.one, k.zero),
                 {Fact::axiom(k, Axiom::zero_neutral, k.one)});
    prover.prove("weight-step", proper && weight == sum && expanded && part == other,
                 k.times(weight, delta) == part);
    return;
  }
  // Some of a finite sum's addends add up to no more than all, by induction on them.
  prover.prove("part-base", proper, k.leq(k.zero, k.zero),
               {Fact::axiom(k, Axiom::zero_least, k.zero)});
  Sums cited(k);
  cited.compare({part, addend}, {other, addend});
  cited.compare({part, k.zero}, {other, addend});
  cited.cite(Axiom::reflexive, addend);
  cited.cite(Axiom::zero_least, addend);
  prover.prove("part-step", proper && k.leq(part, other),
               k.leq(k.plus(part, addend), k.plus(other, addend)) &&
                   k.leq(k.plus(part, k.zero), k.plus(other, addend)),
               cited.facts());
  prover.prove(
      "weight-base", proper, k.leq(k.plus(k.one, k.zero), k.one),
      {Fact::axiom(k, Axiom::zero_neutral, k.one), Fact::axiom(k, Axiom::reflexive, k.one)});
  prover.prove("weight-step", proper && k.leq(sum, weight) && expanded && k.leq(part, other),
               k.leq(part, k.times(weight, delta)),
               {Fact::axiom(k, Axiom::times_monotone, sum, weight, delta),
                Fact::axiom(k, Axiom::transitive, part, other, k.times(weight, delta))});
}

void prove_obs_18_unbounded(Prover& prover) {
  z3::context& z3 = prover.z3();
  const Strategy first = Strategy::named("A1", z3.uninterpreted_sort("C"), "C1");
  const Strategy second = Strategy::named("A2", first.coarse, "C2");
  const Transition t = Transition::any(first.fine);
  const Transition twice = t.under(first).under(second);
  const Transition once = t.under(first.then(second));
  const Term d = z3.constant("d", second.coarse);
  const Term next = z3.constant("next", second.coarse);
  prover.prove("left-to-right-predicate", twice.p(d), once.p(d));
  prover.prove("right-to-left-predicate", once.p(d), twice.p(d));
  prover.prove("left-to-right-instruction", twice.r(d, next), once.r(d, next));
  prover.prove("right-to-left-instruction", once.r(d, next), twice.r(d, next));
}

}  // namespace stomata::smt
