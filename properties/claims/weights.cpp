#include <fmt/core.h>

#include <algorithm>

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/properties/claims/relations.hpp"
#include "stomata/properties/claims/statements.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/reference/computable/declared/valuation.hpp"
#include "stomata/reference/computable/search/coarse_to_fine.hpp"

namespace stomata::properties {
namespace {

using reference::Automaton;
using reference::BestRuns;
using reference::Sequence;

constexpr std::size_t kMostAddends = 16;

/// The greatest size up to which the configurations are few enough to try them all.
std::size_t searchable_size(const reference::Domain& domain) {
  constexpr std::size_t kFew = 12;
  std::size_t size = 0;
  while (size < kFew && domain.up_to(size).size() < kFew) ++size;
  return size;
}

/// Σ wt_M(θ) over the θ ∈ R_M with A(θ) = θ′. A run may start in any configuration (Eq. 1), and
/// each of its transitions looks at one symbol more at most.
Term weight_of_preimages(const Automaton& m, const Subject& a_m, const Sequence& coarse) {
  const reference::Domain& domain = m.storage.configurations;
  // An expression may look at a configuration of any size.
  const bool declared = m.storage.initial.is<reference::Valuation>();
  const std::size_t enough = declared ? SIZE_MAX : coarse.size() + domain.decisive;
  const std::size_t size = domain.largest ? 0 : std::min(enough, searchable_size(domain));
  const std::vector<Sequence> all = preimages(a_m, coarse, kMostAddends + 1);
  reference::Sum sum{m.semiring->zero(), all.size() > kMostAddends ? "θ′ has many preimages" : ""};
  for (const Sequence& theta : all) {
    if (is_run(m, theta, size)) {
      sum.weight = sum.weight + run_weight(m, theta);
    } else if (!domain.largest && size < enough) {
      sum.reason = "a run may start in a configuration that was not tried";
    }
  }
  return {"the sum over the runs of M that A maps to θ′", sum};
}

/// Relates both sides of Lem. 33, for each θ′ that begins a run of A(M) on a word.
template <class Relate>
Verdict for_coarse_runs(const Case& x, const Relate& relate) {
  const Subject a_m = x.approximated();
  std::set<Sequence> seen;
  Verdict verdict;
  for (const Word& w : x.words) {
    for (const Sequence& run : some_runs(a_m, w)) {
      Sequence coarse;
      for (const std::uint32_t t : run) {
        coarse.push_back(t);
        if (!seen.insert(coarse).second) continue;
        const Term whole{"wt(θ′)", {run_weight(a_m.automaton, coarse)}};
        Verdict one = relate(w, weight_of_preimages(x.m.automaton, a_m, coarse), whole);
        if (one.outcome == Outcome::failed) one.message += "; θ′ is " + a_m.show(coarse);
        const bool extensible = one.outcome != Outcome::undecided;
        verdict &= std::move(one);
        if (!extensible) break;
      }
    }
  }
  return verdict;
}

ParseAnswer as_answer(const BestRuns& best) {
  ParseAnswer answer{
      {}, best.reason.empty() ? Status::exact : Status::partial, best.reason, best.unbounded};
  for (const auto& run : best.runs) answer.runs.push_back({run.weight.show(), run.steps});
  return answer;
}

std::string show(const Subject& m, const BestRuns& best) {
  std::string text;
  for (const auto& run : best.runs) {
    text += fmt::format("{}{} of weight {}", text.empty() ? "" : ", ", m.show(run.steps),
                        run.weight.show());
  }
  return text.empty() ? "no run" : text;
}

bool are_distinct_runs(const Automaton& m, const Word& w, const BestRuns& best) {
  std::set<Sequence> seen;
  return std::ranges::all_of(best.runs, [&](const reference::WeightedRun& run) {
    return seen.insert(run.steps).second && is_run_on(m, run.steps, w) &&
           run.weight == run_weight(m, run.steps);
  });
}

}  // namespace

Verdict lem_33_i(const Case& x) {
  return for_coarse_runs(x, [&](const Word& w, const Term& sum, const Term& whole) {
    return at_most(x, w, sum, whole);
  });
}

Verdict lem_33_ii(const Case& x) { return for_coarse_runs(x, equal); }

Verdict thm_34_i(const Case& x) { return weights_at_most(x, x.m, x.approximated()); }

Verdict thm_34_ii(const Case& x) { return weights_at_most(x, x.approximated(), x.m); }

Verdict coarse_to_fine(const Case& x) {
  const Automaton& m = x.m.automaton;
  std::vector<reference::Image> levels = approximations(x.m.automaton, x.chain);
  levels.back().automaton = with_bounded_search(levels.back().automaton);
  Verdict verdict;
  for (const Word& w : x.words) {
    const BestRuns found = reference::coarse_to_fine(m, levels, w, x.n, kClaimLimits);
    const BestRuns best = best_runs(with_bounded_search(m), w, x.n, kClaimLimits);
    if (!are_distinct_runs(m, w, found) ||
        analysis::contradiction(*m.semiring, {"Alg. 1", as_answer(found)},
                                {"M", as_answer(best)})) {
      return failed_on(w, fmt::format("for n = {}, Alg. 1 returns {}, but a search of M finds {}",
                                      x.n, show(x.m, found), show(x.m, best)));
    }
    const std::string& reason = found.reason.empty() ? best.reason : found.reason;
    verdict &= reason.empty() ? Verdict::held(!best.runs.empty()) : Verdict::undecided(reason);
  }
  return verdict;
}

}  // namespace stomata::properties
