#include "stomata/analysis/deciding/search.hpp"
#include "stomata/analysis/proofs/attempt.hpp"
#include "stomata/analysis/proofs/separation.hpp"

namespace stomata::deciding {
namespace {

std::string method_of(const DisjointnessProof& proof,
                      const std::vector<certificates::Abstraction>& abstractions) {
  if (std::ranges::any_of(proof.cases,
                          [](const auto& one) { return !one.costs.empty() || !one.rules.empty(); }))
    return "counting";
  if (!proof.covers.empty()) return "refinement";
  return abstractions[proof.cases[0].grammar] == certificates::Abstraction::none ? "saturation"
                                                                                 : "approximation";
}

}  // namespace

void decide_disjoint(const std::vector<Operand>& operands, bool with_zero_runs,
                     const Limits& limits, Decision& decision) {
  constexpr double kMostStepsToExplore = 4e6;
  std::vector<Runs> models;
  models.reserve(operands.size());
  for (const Operand& operand : operands) models.emplace_back(operand, with_zero_runs, limits);
  const std::function is_common = [&](const Word& word) {
    Witness witness{word};
    for (Runs& model : models) {
      const std::vector<Run> runs = model.on(word, 1);
      if (runs.empty()) return false;
      witness.runs.push_back(runs[0]);
    }
    decision = {Verdict::refuted, "listing", std::move(witness)};
    return true;
  };
  std::vector<Grammar> grammars(operands.size());
  std::vector<certificates::Abstraction> abstractions(operands.size(),
                                                      certificates::Abstraction::control);
  const std::vector<double> rounds = rounds_for(limits);
  for (const double steps : rounds) {
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (abstractions[i] != certificates::Abstraction::none &&
          (steps == rounds[0] || steps <= kMostStepsToExplore))
        std::tie(grammars[i], abstractions[i]) =
            grammar_for(operands[i], with_zero_runs, steps, limits);
      // A file's strategies come late, since a proof by them has no certificate.
      if (abstractions[i] != certificates::Abstraction::control ||
          steps != rounds[std::min<std::size_t>(1, rounds.size() - 1)])
        continue;
      for (const Chain& chain : finite_strategies(*operands[i].model, limits))
        grammars.push_back(
            grammar_for({operands[i].model, chain, limits}, with_zero_runs, steps, limits).first);
    }
    auto found = analysis::attempt(steps, limits, [&](Budget& budget) {
      return analysis::separate(grammars, is_common, budget);
    });
    if (found && found->word) {
      decision.method = "refinement";
      return;
    }
    if (found && found->proof) {
      decision = grammars.size() > operands.size()
                     ? Decision{.verdict = Verdict::proved,
                                .method = "approximation",
                                .reason = kRestsOnZ3}
                     : Decision{Verdict::proved,
                                method_of(*found->proof, abstractions),
                                {},
                                Proof{abstractions, std::move(found->proof)}};
      return;
    }
    for (Runs& model : models) {
      if (model.list(steps / 4 / static_cast<double>(models.size()), SIZE_MAX, is_common)) return;
      if (!model.has_listed_all() || std::ranges::any_of(models, &Runs::has_gap)) continue;
      decision = {.verdict = Verdict::proved,
                  .method = "listing",
                  .reason = "each word of a finite language was tried"};
      return;
    }
  }
}

}  // namespace stomata::deciding
