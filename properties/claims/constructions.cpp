#include "stomata/reference/core/constructions.hpp"

#include <algorithm>

#include "stomata/properties/claims/relations.hpp"
#include "stomata/properties/claims/statements.hpp"
#include "stomata/reference/computable/search/run_graph.hpp"

namespace stomata::properties {
namespace {

using reference::Automaton;
using reference::Configuration;
using reference::Situation;
using reference::Transition;

Subject built(Automaton automaton, std::string name) {
  return {{std::move(automaton)}, std::move(name)};
}

Verdict is_predicate_free(const Subject& a) {
  const auto tests = [](const Transition& t) { return t.predicate != Operation{"any"}; };
  return std::ranges::any_of(a.automaton.transitions, tests)
             ? Verdict::failed(a.name + " has a predicate")
             : Verdict{};
}

Verdict is_deterministic(const Subject& a) {
  for (const Configuration& c : some_configurations(a)) {
    for (const Transition& t : a.automaton.transitions) {
      const auto next = a.automaton.storage.instructions.at(t.instruction)(c);
      if (next.size() <= 1) continue;
      return Verdict::failed("in " + a.name + ", " + reference::name_of(t.instruction) + " takes " +
                             c.show() + " to each of " + reference::show_set(next));
    }
  }
  return {};
}

Verdict has_one_configuration(const Subject& a) {
  const reference::Domain& domain = a.automaton.storage.configurations;
  return domain.largest && domain.up_to(*domain.largest).size() == 1
             ? Verdict{}
             : Verdict::failed(a.name + " still has a storage");
}

bool is_boundedly_nondeterministic(const Automaton& m) {
  return std::ranges::all_of(m.transitions, [&](const Transition& t) {
    return nondeterminism(m.storage.configurations, m.storage.instructions.at(t.instruction))
        .has_value();
  });
}

/// The sum over the paths of ⊢, which counts a run once for each way to pass through the storage.
reference::Sum sum_over_configuration_paths(const Automaton& m, const Word& w) {
  constexpr std::size_t kMostSituations = 60;
  reference::Graph graph(reference::kAccepted + 1);
  std::vector<Situation> situations;
  const auto add_edge = [&](std::size_t from, const Situation& to, const Weight& weight) {
    const auto place =
        static_cast<std::size_t>(std::ranges::find(situations, to) - situations.begin());
    if (place == situations.size()) {
      situations.push_back(to);
      graph.emplace_back();
    }
    graph[from].push_back({place + reference::kAccepted + 1, weight});
  };
  for (const State& q : m.initial) {
    add_edge(reference::kStart, {q, m.storage.initial, w}, m.semiring->one());
  }
  for (std::size_t i = 0; i < situations.size(); ++i) {
    if (i == kMostSituations) return {m.semiring->zero(), reference::kCutOff};
    const Situation d = situations[i];
    const std::size_t node = i + reference::kAccepted + 1;
    if (d.input.empty() && m.final.contains(d.state)) {
      graph[node].push_back({reference::kAccepted, m.semiring->one()});
    }
    for (const Transition& t : m.transitions) {
      for (const Situation& e : step(m, t, d)) add_edge(node, e, t.weight);
    }
  }
  return reference::path_sum(graph, reference::kAccepted, *m.semiring);
}

}  // namespace

Verdict lem_8(const Case& x) {
  const Subject m = x.approximated();
  const Subject free = built(predicate_free(m.automaton).automaton, "the predicate-free form");
  return is_predicate_free(free) &= same_language(x, m, free);
}

Verdict prop_9(const Case& x) {
  const Subject m = x.approximated();
  const Subject det = built(determinize(m.automaton).automaton, "det(" + m.name + ")");
  return is_deterministic(det) &= same_language(x, m, det);
}

Verdict prop_10(const Case& x) {
  const Subject m = x.approximated();
  if (!is_boundedly_nondeterministic(m.automaton)) return Verdict::held(false);
  const Subject parts = built(split(m.automaton), "split(" + m.name + ")");
  return is_deterministic(parts) &= same_language(x, m, parts);
}

Verdict prop_12(const Case& x) {
  const Subject m = x.approximated();
  const Subject fsa = built(to_fsa(m.automaton), "fsa(" + m.name + ")");
  return has_one_configuration(fsa) &= same_language(x, m, fsa);
}

Verdict prop_31(const Case& x) {
  const Subject m = x.approximated();
  return equal_weights(x, m, built(determinize(m.automaton).automaton, "det(" + m.name + ")"));
}

Verdict prop_10_weights(const Case& x) {
  if (!is_boundedly_nondeterministic(x.m.automaton)) return Verdict::held(false);
  return equal_weights(x, x.m, built(split(x.m.automaton), "split(M)"));
}

Verdict prop_12_weights(const Case& x) {
  return equal_weights(x, x.m, built(to_fsa(x.m.automaton), "fsa(M)"));
}

Verdict path_sum(const Case& x) {
  Verdict verdict;
  for (const Word& w : x.words) {
    verdict &=
        equal(w, weight(x.m, w),
              {"the sum over configuration paths", sum_over_configuration_paths(x.m.automaton, w)});
  }
  return verdict;
}

}  // namespace stomata::properties
