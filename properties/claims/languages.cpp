#include <fmt/core.h>

#include "stomata/properties/claims/relations.hpp"
#include "stomata/properties/claims/statements.hpp"
#include "stomata/properties/differential/questions.hpp"

namespace stomata::properties {
namespace {

using reference::AnyStrategy;
using reference::Configuration;
using reference::Configurations;
using reference::Sequence;

constexpr std::size_t kPreimages = 4;

/// Every c′ with (q, c, w) ⊢_θ (q′, c′, ε), where θ goes from q to q′ and reads w.
Configurations reached(const Subject& a, const Sequence& theta, const Configuration& c,
                       const Word& w) {
  Configurations all;
  const State& q = a.automaton.transitions.at(theta.at(0)).from;
  for (const reference::Situation& d : steps(a.automaton, theta, {q, c, w})) all.insert(d.storage);
  return all;
}

/// The same transitions with the same weights, whose predicates and instructions do the same.
Verdict same_transitions(const Subject& a, const Subject& b) {
  if (a.of_transition != b.of_transition) {
    return Verdict::failed(a.name + " and " + b.name + " merge different transitions");
  }
  const reference::DataStorage& one = a.automaton.storage;
  const reference::DataStorage& other = b.automaton.storage;
  const std::vector<Configuration> configurations = some_configurations(a);
  for (std::uint32_t i = 0; i < a.automaton.transitions.size(); ++i) {
    const reference::Transition& t = a.automaton.transitions[i];
    const reference::Transition& u = b.automaton.transitions[i];
    for (const Configuration& c : configurations) {
      if (t.weight != u.weight ||
          one.predicates.at(t.predicate)(c) != other.predicates.at(u.predicate)(c) ||
          one.instructions.at(t.instruction)(c) != other.instructions.at(u.instruction)(c)) {
        return Verdict::failed(fmt::format("{} and {} differ in {}, on the configuration {}",
                                           a.name, b.name, a.show({i}), c.show()));
      }
    }
  }
  return {};
}

}  // namespace

Verdict obs_18(const Case& x) {
  const Subject in_turn = x.approximated(x.chain.size(), "A₂(A₁(M))");
  const Subject at_once{approximate(x.m.automaton, x.strategy()), "(A₁ ; A₂)(M)"};
  return same_transitions(in_turn, at_once) &= equal_weights(x, in_turn, at_once);
}

// Without `total`, the lemma still speaks only of those c and c′ on which A is defined.
Verdict lem_20(const Case& x) {
  const AnyStrategy a = x.strategy();
  const Subject a_m = x.approximated();
  const std::vector<Configuration> starts = some_configurations(x.m);
  Verdict verdict;
  for (const Word& w : x.words) {
    for (const Sequence& theta : some_runs(x.m, w)) {
      for (const Configuration& c : starts) {
        if (theta.empty() || !a.map(c)) continue;
        const Configurations coarse = reached(a_m, a_m(theta), *a.map(c), w);
        for (const Configuration& end : reached(x.m, theta, c, w)) {
          if (!a.map(end)) continue;
          verdict &= Verdict::held(true);
          if (coarse.contains(*a.map(end))) continue;
          return failed_on(w, fmt::format("θ = {} takes {} to {}, but A(θ) does not take {} to {}",
                                          x.m.show(theta), c.show(), end.show(), a.map(c)->show(),
                                          a.map(end)->show()));
        }
      }
    }
  }
  return verdict;
}

Verdict thm_21(const Case& x) { return language_within(x, x.m, x.approximated()); }

Verdict cor_23(const Case& x) {
  return language_within(x, x.approximated(x.chain.size() - 1, "A₁(M)"),
                         x.approximated(x.chain.size(), "A₂(M)"));
}

// Without `injective`, A⁻¹ is a relation: each preimage of the start must reach one of the end.
Verdict lem_25(const Case& x) {
  const AnyStrategy a = x.strategy();
  const Subject a_m = x.approximated();
  const std::vector<Configuration> starts = some_configurations(x.m);
  Verdict verdict;
  for (const Word& w : x.words) {
    for (const Sequence& coarse : some_runs(a_m, w)) {
      for (const Configuration& c : starts) {
        if (coarse.empty() || !a.map(c)) continue;
        const Configurations ends = reached(a_m, coarse, *a.map(c), w);
        for (const Sequence& theta : preimages(a_m, coarse, ends.empty() ? 0 : kPreimages)) {
          const Configurations fine = image(reference::graph(a.map), reached(x.m, theta, c, w));
          verdict &= Verdict::held(true);
          for (const Configuration& end : ends) {
            if (fine.contains(end)) continue;
            return failed_on(
                w, fmt::format("A(θ) takes {} to {}, but θ = {} takes {} to no preimage of that",
                               a.map(c)->show(), end.show(), x.m.show(theta), c.show()));
          }
        }
      }
    }
  }
  return verdict;
}

Verdict thm_26(const Case& x) { return language_within(x, x.approximated(), x.m); }

Verdict cor_27(const Case& x) {
  return language_within(x, x.approximated(x.chain.size(), "A₂(M)"),
                         x.approximated(x.chain.size() - 1, "A₁(M)"));
}

}  // namespace stomata::properties
