#include "stomata/analysis/models/distributions.hpp"

#include <fmt/core.h>

#include "stomata/analysis/models/products.hpp"
#include "stomata/formats/reading/costs.hpp"
#include "stomata/optimized/distributions.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

/// Rounds down, so that no sum that converged diverges.
std::string probability_of(const Number& cost) {
  if (cost.infinity != 0) return cost.infinity > 0 ? "0" : "inf";
  if (cost.value == 0) return "";
  if (abs(cost.value) > 200'000)
    throw GaveUp("a cost is too large to be written as a probability", Cause::precision);
  const mpf_class p = exponential(-cost.value);
  return show_decimal(mpf_class(p - p * 1e-29, kPrecision), 30);
}

void turn_into_probabilities(Grammar& grammar) {
  const bool costs = weighs_costs(semiring_kind(grammar.semiring));
  std::map<std::string, std::string> known{{"", ""}};
  for (Rule& rule : grammar.rules) {
    charge(16);
    if (costs && !known.contains(rule.weight))
      known[rule.weight] = probability_of(read_number(rule.weight));
    if (costs) rule.weight = known[rule.weight];
  }
  grammar.semiring = kind_name(SemiringKind::probability);
}

/// Rule i is transition i, and the rules of the final states follow.
Grammar right_linear(const Nfa& nfa, const std::string& semiring) {
  Grammar grammar{.start = {0}, .semiring = semiring};
  std::map<Symbol, std::uint32_t> terminals;
  for (const Nfa::Transition& t : nfa.transitions) {
    Rule& rule = grammar.rules.emplace_back(Rule{t.from, {{{0, 0}}}, {t.to}, t.weight});
    if (!t.read) continue;
    if (terminals.try_emplace(*t.read, terminals.size()).second)
      grammar.terminals.push_back(*t.read);
    rule.components[0] = {{Token::kTerminal, terminals.at(*t.read)}, {0, 0}};
  }
  for (std::uint32_t state = 0; state < nfa.final.size(); ++state) {
    grammar.nonterminals.push_back(std::to_string(state));
    if (nfa.final[state]) grammar.rules.push_back({state, {{}}});
  }
  return grammar;
}

/// A state's weight for stopping is that of an ε-transition to the only final state.
AutomatonDescription automaton_of_right_linear(const Grammar& grammar) {
  const auto end = static_cast<std::uint32_t>(grammar.nonterminals.size());
  Nfa nfa{std::vector(end, false)};
  nfa.final.push_back(true);
  for (const Rule& rule : grammar.rules) {
    const std::vector<Token>& body = rule.components[0];
    nfa.transitions.push_back(
        {rule.head,
         body.size() == 2 ? std::optional(grammar.terminals[body[0].index]) : std::nullopt,
         body.empty() ? end : rule.children[0], rule.weight});
  }
  std::ranges::stable_sort(nfa.transitions, {}, &Nfa::Transition::from);
  return nfa.as_automaton(grammar.semiring);
}

void require_numbers(const Model& model, std::string_view purpose) {
  const SemiringKind kind = kind_of(semiring_of(model));
  if (kind != SemiringKind::boolean && kind != SemiringKind::shortlex) return;
  throw InputError(fmt::format(
      "{} needs weights that are numbers, but the semiring is {}; try --semiring probability",
      purpose, kind_name(kind)));
}

/// The rules of each head become equally likely.
Grammar with_equal_weights(Grammar grammar) {
  const AnySemiring& semiring = semiring_named(grammar.semiring);
  std::erase_if(grammar.rules,
                [&](const Rule& rule) { return semiring.read(rule.weight) == semiring.zero(); });
  std::vector<std::size_t> rules(grammar.nonterminals.size());
  for (const Rule& rule : grammar.rules) ++rules[rule.head];
  for (Rule& rule : grammar.rules) rule.weight = fmt::format("1/{}", rules[rule.head]);
  grammar.semiring = kind_name(SemiringKind::probability);
  return grammar;
}

}  // namespace

Grammar with_probabilities(const Model& model, const Chain& approx, std::string_view purpose,
                           const Limits& limits) {
  require_numbers(model, purpose);
  if (kind_of(semiring_of(model)) == SemiringKind::arctic)
    throw InputError(
        fmt::format("{} needs probabilities or costs, but the semiring is arctic", purpose));
  auto [coarse, chain] = in_closed_form(model, approx, limits);
  std::optional<Grammar> grammar;
  if (auto* automaton = std::get_if<AutomatonDescription>(&coarse)) {
    // Each run must count once.
    const bool costs = weighs_costs(semiring_kind(automaton->semiring));
    automaton->semiring = kind_name(costs ? SemiringKind::log : SemiringKind::probability);
    grammar = optimized::grammar_of(*automaton, chain, limits);
    if (!grammar)
      throw GaveUp(
          fmt::format(
              "{} needs the sum of all runs, and on this storage they did not end; try --approx",
              purpose),
          Cause::effort);
  } else {
    grammar = std::move(std::get<Grammar>(coarse));
  }
  within_limits(limits, [&] { turn_into_probabilities(*grammar); });
  return std::move(*grammar);
}

Model normalized(const Model& model, const Chain& approx, const Limits& limits) {
  require_numbers(model, "normalize");
  auto [coarse, chain] = in_closed_form(model, approx, limits);
  const AnySemiring& semiring = semiring_of(model);
  const bool is_grammar = std::holds_alternative<Grammar>(coarse);
  if (!is_grammar) {
    const auto finite = finite_automaton_of(
        solver_for(coarse, {.approx = chain, .limits = limits}, EngineChoice::optimized), false);
    if (!finite)
      throw InputError("normalize needs a grammar or a finite storage; approximate it first");
    coarse = right_linear(Nfa::of(*finite), finite->semiring);
  }
  if (!semiring.laws().selective) coarse = with_probabilities(coarse, {}, "normalize", limits);
  coarse = optimized::normalized(std::get<Grammar>(coarse), limits);
  if (kind_of(semiring) == SemiringKind::log)
    formats::turn_into_costs(coarse, std::string(semiring.name()), "normalize");
  return is_grammar ? std::move(coarse) : automaton_of_right_linear(std::get<Grammar>(coarse));
}

AutomatonDescription fitted(const Model& model, const AutomatonDescription& dfa,
                            const Limits& limits, const Remark& remark) {
  const auto* given = std::get_if<Grammar>(&model);
  const bool unweighted = given != nullptr && kind_of(semiring_of(model)) == SemiringKind::boolean;
  if (unweighted)
    remark(
        "note",
        "the grammar has no weights, so fit takes the rules of each nonterminal as equally likely");
  const Grammar source =
      unweighted ? with_equal_weights(*given) : with_probabilities(model, {}, "fit", limits);
  const optimized::Fit fit = optimized::fit(source, Nfa::of(dfa), limits);
  const bool loses = fit.share < 1 - 1e-9;
  if (loses) {
    remark("warning", fmt::format("the automaton has only {:.6g}% of the model's weight, so the "
                                  "cross-entropy is infinite; the "
                                  "figures are for the words that it has",
                                  100 * fit.share));
  }
  // A word is at least as likely as any of its derivations.
  const double divergence = std::max(0.0, fit.cross_entropy - fit.derivational_entropy);
  remark(
      "note",
      fmt::format(
          "the cross-entropy is {:.6f} bits for each word; the divergence is at least {:.6f} bits, "
          "and exactly that if the model is unambiguous",
          fit.cross_entropy, divergence));
  Model automaton = fit.automaton.as_automaton(source.semiring);
  if (weighs_costs(kind_of(semiring_of(model))))
    formats::turn_into_costs(automaton, std::string(semiring_of(model).name()), "fit");
  return std::get<AutomatonDescription>(std::move(automaton));
}

}  // namespace stomata::analysis
