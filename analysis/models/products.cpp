#include "stomata/analysis/models/products.hpp"

#include <fmt/core.h>

#include "stomata/optimized/grammar_approximation.hpp"
#include "stomata/optimized/totals.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {

std::optional<AutomatonDescription> finite_automaton_of(const Solver& solver, bool minimal) {
  const std::vector<Symbol> alphabet(solver.alphabet().begin(), solver.alphabet().end());
  Budget budget(solver.limits());
  return solver.language(alphabet).value().as_automaton(alphabet, minimal, budget);
}

std::optional<Nfa> nfa_of(const Solver& solver) {
  const std::vector<Symbol> alphabet(solver.alphabet().begin(), solver.alphabet().end());
  Budget budget(solver.limits());
  return solver.language(alphabet).value().as_nfa(alphabet, budget);
}

Nfa factor_for(const Model& model, const Model* within, const Limits& limits) {
  if (within == nullptr) return Nfa::of_all_words(symbols_of(model));
  const bool selects =
      is_unweighted(*within) || kind_of(semiring_of(*within)) == SemiringKind::boolean;
  const AnySemiring& own = semiring_of(model);
  const AnySemiring& other = semiring_of(*within);
  if (!selects && &own != &other) {
    const bool to_costs = weighs_costs(kind_of(other)) && !weighs_costs(kind_of(own));
    throw InputError(fmt::format(
        "a product needs one semiring, but the model is in {} and the finite automaton in {}; {}",
        own.name(), other.name(),
        to_costs ? "--as-costs reads the model's probabilities as costs, in log or under "
                   "--semiring tropical"
                 : "--semiring reads both in one"));
  }
  if (!selects && !own.laws().commutative) {
    throw InputError(fmt::format(
        "the weights of {} do not commute, so the finite automaton of a product must have none",
        own.name()));
  }
  const Solver solver = solver_for(*within, {.limits = limits}, EngineChoice::optimized);
  std::optional<Nfa> finite;
  if (!selects) {
    finite = nfa_of(solver);
  } else if (const auto minimal = finite_automaton_of(solver, true)) {
    finite = Nfa::of(*minimal);
  }
  if (!finite) {
    throw InputError(
        "a product needs a finite storage, or a grammar without self-embedding, as its second "
        "factor; `convert --approx` writes such an approximation");
  }
  return std::move(*finite);
}

std::pair<Model, Chain> in_closed_form(const Model& model, const Chain& approx,
                                       const Limits& limits) {
  const auto* grammar = std::get_if<Grammar>(&model);
  if (grammar == nullptr || approx.empty()) return {model, approx};
  validate(*grammar);
  if (optimized::is_lossless(*grammar, approx)) return {model, {}};
  if (auto coarse = optimized::approximate_grammar(*grammar, approx, limits))
    return {std::move(*coarse), {}};
  return as_automaton(model, approx, limits);
}

std::pair<Model, Chain> product(const Model& model, const Chain& approx, const Model& within,
                                const Limits& limits) {
  Nfa factor = factor_for(model, &within, limits);
  auto [coarse, chain] = in_closed_form(model, approx, limits);
  return {
      with_characters_of(
          model, optimized::Totals(std::move(coarse), chain, std::move(factor), limits).product()),
      chain};
}

}  // namespace stomata::analysis
