#include <gtest/gtest.h>

#include "stomata/proofs-smt/encoding/weights.hpp"
#include "stomata/proofs-smt/pinning.hpp"
#include "stomata/proofs-smt/prover/prover.hpp"
#include "stomata/properties/campaigns/campaign.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::smt {
namespace {

constexpr std::size_t kSteps = 3;

/// Z3's runs and weight against the reference's, for the runs of up to kSteps steps.
properties::Verdict encoding_agrees(const properties::Instance& instance) {
  const AutomatonDescription& description = instance.automaton();
  if (description.transitions.empty() || description.transitions.size() > 6 ||
      description.storage.powerset)
    return {};
  reference::Image image{reference::interpret(description)};
  image.of_transition = each(description.transitions.size(),
                             [](std::size_t t) { return static_cast<std::uint32_t>(t); });
  for (const auto& a :
       reference::strategies_of(description.storage, image.automaton.storage, instance.chain)) {
    reference::Image next = reference::approximate(image.automaton, a);
    image = {next.automaton, next(image.of_transition)};
  }
  const reference::Automaton& m = image.automaton;
  const Word& word = instance.words.front();
  std::set<Transitions> runs;
  Weight sum = m.semiring->zero();
  for (const Transitions& theta :
       all_sequences({.transitions = m.transitions.size(), .steps = kSteps})) {
    if (!reference::is_run_on(m, theta, word)) continue;
    runs.insert(theta);
    sum = sum + reference::run_weight(m, theta);
  }
  const Pinned pinned = pin(description, instance.chain, word, kSteps);
  std::set<Transitions> found;
  for (const Transitions& theta : pinned.runs) found.insert(image(theta));
  if (found != runs || found.size() != pinned.runs.size())
    return properties::Verdict::failed("the runs differ");
  if (m.semiring->read(pinned.weight) != sum) {
    return properties::Verdict::failed("Z3 has " + pinned.weight + ", the reference " + sum.show());
  }
  return properties::Verdict::held(!runs.empty());
}

TEST(Encoding, HasTheRunsAndWeightsOfTheReference) {
  for (const std::string& semiring : semirings()) {
    const properties::Report report = properties::check(
        encoding_agrees, {.storage = "finite", .semiring = semiring, .max_chain = 2},
        {.seed = 5, .cases = 40});
    if (const auto& found = report.counterexample)
      ADD_FAILURE() << found->message << "\n" << show(found->instance);
    EXPECT_GE(report.nontrivial, 8U) << semiring;
  }
}

TEST(Prover, RefusesAFalseLemmaAndAVacuousOne) {
  const Options options;
  Prover prover("test", options);
  const Formula p = prover.z3().bool_const("p");
  const Formula q = prover.z3().bool_const("q");
  EXPECT_NO_THROW(prover.prove("true", p && q, p));
  EXPECT_THROW(prover.prove("false", p || q, p), GaveUp);
  EXPECT_THROW(prover.prove("vacuous", p && !p, q), GaveUp);
}

/// The proof compares sums in an abstract semiring. Here Z3 gets the claim whole, with real
/// numbers.
TEST(Encoding, Theorem34HoldsWithoutLemmasAtSmallBounds) {
  const Options options;
  for (const char* semiring : {"boolean", "tropical"}) {
    Prover prover("test", options);
    z3::context& z3 = prover.z3();
    const Bounds bounds{2, 2, 2};
    const Control control(z3, bounds.transitions);
    const Algebra k = concrete_algebra(z3, semiring);
    const std::vector<Term> delta = symbolic_weights(k, bounds.transitions);
    const Relation a = relation_named(z3, "A", bounds.configurations);
    const Storage s = Storage::symbolic(z3, bounds);
    const Storage coarse = approximate(s, a);
    const Term below = Weighting(k, delta).of_word(control, s, bounds);
    const Term above =
        Weighting(k, delta, equal_transitions(control, coarse)).of_word(control, coarse, bounds);
    const Formula given = is_strategy(a, s) && k.in_carrier(delta[0]) && k.in_carrier(delta[1]);
    EXPECT_NO_THROW(prover.prove("i", given && is_total(a), k.leq(below, above)));
    EXPECT_NO_THROW(prover.prove("ii", given && is_injective(a), k.leq(above, below)));
    EXPECT_THROW(prover.prove("neither", given, k.leq(below, above)), GaveUp);
  }
}

}  // namespace
}  // namespace stomata::smt
