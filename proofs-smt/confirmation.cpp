#include "stomata/proofs-smt/confirmation.hpp"

#include <fmt/core.h>

#include "stomata/proofs-smt/encoding/weights.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/computable/search/semantics.hpp"

namespace stomata::smt {
namespace {

bool holds(const Weakened& claim, const Weight& fine, const Weight& coarse) {
  if (claim.subject == Subject::run_weights && claim.side == Side::below) return fine == coarse;
  return (claim.side == Side::above) == claim.keeps_order ? fine <= coarse : coarse <= fine;
}

std::string compare_runs(const reference::Automaton& m, const reference::Image& image,
                         const Word& word, const Weakened& claim) {
  const std::size_t size = m.transitions.size();
  const std::vector<Transitions> sequences = all_sequences({.transitions = size, .steps = size});
  for (const Transitions& original : sequences) {
    const Transitions coarse = image(original);
    if (!reference::is_run_on(image.automaton, coarse, word)) continue;
    Weight sum = m.semiring->zero();
    for (const Transitions& theta : sequences) {
      if (image(theta) == coarse && reference::is_run(m, theta, 0))
        sum = sum + reference::run_weight(m, theta);
    }
    const Weight weight = reference::run_weight(image.automaton, coarse);
    if (holds(claim, sum, weight)) continue;
    return fmt::format(
        "A run of A(M) on the word weighs {}, and the runs of M that A maps to it add up to {}",
        weight.show(), sum.show());
  }
  return "";
}

}  // namespace

std::string confirm(const Counterexample& instance, const Weakened& claim) {
  const reference::Automaton m = reference::interpret(instance.automaton);
  const auto strategies =
      reference::strategies_of(instance.automaton.storage, m.storage, instance.approx);
  const auto in_kind = claim.side == Side::above ? reference::is_total : reference::is_injective;
  if (claim.keeps_strategy && !in_kind(strategies.back(), 0)) return "";
  const std::vector<reference::Image> images = reference::approximations(m, strategies);

  std::string fault;
  if (claim.subject == Subject::run_weights) {
    fault = compare_runs(m, images.back(), instance.word, claim);
  } else {
    const bool two = claim.subject == Subject::two_images;
    const reference::Sum fine =
        reference::weight_of(two ? images.front().automaton : m, instance.word);
    const reference::Sum coarse = reference::weight_of(images.back().automaton, instance.word);
    if (fine.reason.empty() && coarse.reason.empty() && !holds(claim, fine.weight, coarse.weight)) {
      fault = fmt::format("The word weighs {} in {} and {} in {}", fine.weight.show(),
                          two ? "A(M)" : "M", coarse.weight.show(), two ? "B(A(M))" : "A(M)");
    }
  }
  if (fault.empty()) return "";
  return fault + (claim.keeps_order ? "." : ". The semiring's order is reversed, as in Ex. 39.");
}

}  // namespace stomata::smt
