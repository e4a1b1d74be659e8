#include "stomata/properties/claims/relations.hpp"

#include <fmt/core.h>

#include "stomata/properties/differential/questions.hpp"

namespace stomata::properties {
namespace {

using reference::Automaton;
using reference::Configuration;
using reference::Sequence;

constexpr std::size_t kRuns = 3;
constexpr std::size_t kConfigurations = 6;

/// A partial sum is a lower bound, so it can exceed only an exact one.
bool exceeds(const Term& a, const Term& b) {
  return b.sum.reason.empty() && a.sum.weight > b.sum.weight;
}

std::string show(const Term& term) {
  return term.name + " = " + term.sum.weight.show() + (term.sum.reason.empty() ? "" : " or better");
}

Verdict held_if_exact(const Term& a, const Term& b) {
  for (const Term* term : {&a, &b}) {
    if (!term->sum.reason.empty()) return Verdict::undecided(term->sum.reason);
  }
  return Verdict::held(a.sum.weight != a.sum.weight.semiring().zero());
}

std::optional<bool> accepts(const Subject& a, const Word& w) {
  return reference::accepts(with_bounded_search(a.automaton), w, kClaimLimits);
}

Verdict only_one_accepts(const Word& w, const Subject& accepting, const Subject& rejecting) {
  const std::vector<Sequence> runs =
      accepting.of_transition.empty() ? std::vector<Sequence>{} : some_runs(accepting, w);
  return failed_on(w,
                   fmt::format("{} has a run{}, but {} has none", accepting.name,
                               runs.empty() ? "" : ", " + accepting.show(runs[0]), rejecting.name));
}

Verdict compare_languages(const Case& x, const Subject& a, const Subject& b, bool both_ways) {
  Verdict verdict;
  for (const Word& w : x.words) {
    const std::optional<bool> in_a = accepts(a, w);
    if (in_a == false && !both_ways) continue;
    const std::optional<bool> in_b = accepts(b, w);
    if (!in_a || !in_b) {
      verdict &= Verdict::undecided("the search was cut off before it found a run");
    } else if (*in_a != *in_b) {
      return *in_a ? only_one_accepts(w, a, b) : only_one_accepts(w, b, a);
    } else {
      verdict &= Verdict::held(*in_a);
    }
  }
  return verdict;
}

}  // namespace

Verdict language_within(const Case& x, const Subject& a, const Subject& b) {
  return compare_languages(x, a, b, false);
}

Verdict same_language(const Case& x, const Subject& a, const Subject& b) {
  return compare_languages(x, a, b, true);
}

Verdict weights_at_most(const Case& x, const Subject& a, const Subject& b) {
  Verdict verdict;
  for (const Word& w : x.words) verdict &= at_most(x, w, weight(a, w), weight(b, w));
  return verdict;
}

Verdict equal_weights(const Case& x, const Subject& a, const Subject& b) {
  Verdict verdict;
  for (const Word& w : x.words) verdict &= equal(w, weight(a, w), weight(b, w));
  return verdict;
}

Verdict at_most(const Case& x, const Word& w, const Term& a, const Term& b) {
  if (x.reversed ? !exceeds(b, a) : !exceeds(a, b)) return held_if_exact(a, b);
  return failed_on(w, fmt::format("{} is above {} {}", show(a), show(b), x.order()));
}

Verdict equal(const Word& w, const Term& a, const Term& b) {
  if (!exceeds(a, b) && !exceeds(b, a)) return held_if_exact(a, b);
  return failed_on(w, fmt::format("{}, but {}", show(a), show(b)));
}

Term weight(const Subject& a, const Word& w) {
  return {"⟦" + a.name + "⟧(w)", weight_of(with_bounded_search(a.automaton), w, kClaimLimits)};
}

Automaton with_bounded_search(Automaton m) {
  m.storage.configurations.largest.reset();
  const State unreachable;
  m.transitions.push_back({unreachable, std::nullopt, {"any"}, {}, unreachable, m.semiring->one()});
  return m;
}

std::vector<Sequence> some_runs(const Subject& a, const Word& w) {
  Automaton m = with_bounded_search(a.automaton);
  m.semiring = &semiring_named("boolean");
  for (reference::Transition& t : m.transitions) t.weight = m.semiring->one();
  std::vector<Sequence> runs;
  for (auto& run : best_runs(m, w, kRuns, kClaimLimits).runs) runs.push_back(std::move(run.steps));
  return runs;
}

std::vector<Configuration> some_configurations(const Subject& a) {
  const Automaton& m = a.automaton;
  std::vector<Configuration> found{m.storage.initial};
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const reference::Transition& t : m.transitions) {
      for (const Configuration& c : behaviour(m.storage, t)(found[i])) {
        if (std::ranges::count(found, c) == 0) found.push_back(c);
        if (found.size() == kConfigurations) return found;
      }
    }
  }
  return found;
}

std::vector<Sequence> preimages(const Subject& a, const Sequence& coarse, std::size_t most) {
  std::vector<Sequence> all(1);
  for (const std::uint32_t target : coarse) {
    for (const Sequence& prefix : std::exchange(all, {})) {
      for (std::uint32_t t = 0; t < a.of_transition.size() && all.size() < most; ++t) {
        if (a.of_transition[t] == target) all.emplace_back(prefix).push_back(t);
      }
    }
  }
  return all;
}

}  // namespace stomata::properties
