#include "stomata/proofs-smt/conjecture.hpp"

#include <fmt/core.h>

#include "stomata/proofs-smt/conjectures/between.hpp"
#include "stomata/proofs-smt/conjectures/refutation.hpp"
#include "stomata/proofs-smt/conjectures/simulation.hpp"
#include "stomata/reference/computable/storages/storage.hpp"

namespace stomata::smt {
namespace {

constexpr std::size_t kStepsOfAGlance = 500'000;
constexpr std::size_t kStepsOfASearch = 40'000'000;

}  // namespace

void prove(const Conjecture& conjecture, const Options& options,
           const std::function<void(const Result&)>& report) {
  const reference::DataStorage storage = reference::storage_of(conjecture.storage);
  for (const Chain* chain : {&conjecture.left, &conjecture.right})
    static_cast<void>(reference::strategies_of(conjecture.storage, storage, *chain));

  Result result = attempt({"conjecture"}, options, [&](Prover& prover, Result& found) {
    Comparison comparison = compare_sides(conjecture, kStepsOfAGlance);
    if (!comparison.counterexample) {
      if (const std::optional<std::string> how = prove_by_strategy(prover, conjecture)) {
        found.verdict = Verdict::proved;
        found.note = *how;
        return;
      }
      if (!comparison.pairs) comparison = compare_sides(conjecture, kStepsOfASearch);
    }
    if (comparison.counterexample) {
      found.verdict = Verdict::refuted;
      found.counterexample = comparison.counterexample;
      found.note = comparison.smallest
                       ? "no automaton with fewer transitions refutes it on the storage below"
                       : "an automaton with fewer transitions may refute it too";
      return;
    }
    if (!comparison.pairs) {
      throw GaveUp(
          fmt::format("no strategy between the sides was found, and in {} steps no simulation "
                      "or counterexample; 'check' tries longer runs",
                      kStepsOfASearch));
    }
    prove_by_simulation(prover, Sides::of(conjecture), *comparison.pairs);
    found.verdict = Verdict::proved;
    found.note =
        fmt::format("by a simulation of {} pairs of configurations", comparison.pairs->size());
    if (conjecture.any_alphabet) found.bounds = {.symbols = conjecture.storage.symbols.size()};
  });
  report(result);
  if (!result.bounds) return;
  report(
      {.claim = result.claim,
       .reason = "no strategy between the sides was found, and a simulation serves one alphabet"});
}

}  // namespace stomata::smt
