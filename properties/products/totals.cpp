#include "stomata/analysis/totals/totals.hpp"

#include <fmt/core.h>
#include <random>

#include "stomata/analysis/answers/replay.hpp"
#include "stomata/analysis/certificates/sums.hpp"
#include "stomata/analysis/models/products.hpp"
#include "stomata/optimized/totals.hpp"
#include "stomata/properties/certificates/certificates.hpp"
#include "stomata/properties/differential/decidable.hpp"
#include "stomata/properties/products/products.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/totals.hpp"

namespace stomata::properties {
namespace {

/// All words, or an automaton with a path for the first word and a few random transitions.
Nfa factor_of(const Instance& instance) {
  const std::set<Symbol> alphabet = symbols_of(instance.model);
  std::mt19937 random(instance.n + 16 * instance.words[0].size() +
                      256 * instance.words.back().size() + 4096 * alphabet.size());
  const std::size_t shape = random() % 3;
  if (shape == 0 || alphabet.empty()) return Nfa::of_all_words(alphabet);
  const bool lattice = shape == 1;
  const Word& word = instance.words[0];
  const auto states = static_cast<std::uint32_t>(lattice ? word.size() + 2 : 2);
  const std::vector<std::string> samples = instance.semiring().samples();
  const bool weighted = instance.semiring().laws().commutative && random() % 3 > 0;
  const auto weight = [&] {
    return weighted ? samples[random() % std::min<std::size_t>(samples.size(), 4)] : "";
  };
  Nfa nfa{std::vector(states, false)};
  std::uint32_t state = 0;
  for (const Symbol& symbol : word) {
    const std::uint32_t from = std::exchange(state, lattice ? state + 1 : random() % states);
    nfa.transitions.push_back({from, symbol, state, weight()});
  }
  nfa.final[state] = true;
  nfa.final[random() % states] = true;
  for (int i = 0; i < 4; ++i) {
    const std::uint32_t from = random() % (lattice ? states - 1 : states);
    const std::uint32_t to =
        lattice ? from + 1 + random() % (states - 1 - from) : random() % states;
    const auto symbol =
        std::next(alphabet.begin(), static_cast<std::ptrdiff_t>(random() % alphabet.size()));
    const bool silent = random() % 3 == 0;
    nfa.transitions.push_back({from, silent ? std::nullopt : std::optional(*symbol), to, weight()});
  }
  return nfa;
}

/// The end of a message, since a counterexample's file does not hold the finite automaton.
std::string in_words(const Nfa& nfa) {
  std::string text = ", within the automaton with";
  for (const Nfa::Transition& t : nfa.transitions)
    text += fmt::format(" ({} {} {} {})", t.from, t.read.value_or("ε"), t.to,
                        t.weight.empty() ? "one" : t.weight);
  for (std::size_t state = 0; state < nfa.final.size(); ++state)
    text += nfa.final[state] ? fmt::format(" (final {})", state) : "";
  return text;
}

/// The first symbols of the first word.
Word prefix_of(const Instance& instance) {
  const Word& word = instance.words[0];
  return {word.begin(),
          word.begin() + static_cast<std::ptrdiff_t>(std::min(word.size(), instance.n % 4))};
}

optimized::Totals fast_totals(const Instance& instance, const Nfa& factor) {
  const Limits limits = instance.tuned(kQuickOptimizedLimits);
  auto [model, chain] = analysis::in_closed_form(instance.model, instance.chain, limits);
  return {std::move(model), std::move(chain), factor, limits};
}

template <class Answer>
Verdict judged_pair(const Instance& instance, const Word& word, const Answer& fast,
                    const Answer& literal, bool has_run) {
  using Named = analysis::NamedAnswer<Answer>;
  if (const auto fault =
          analysis::contradiction(instance.semiring(), Named{"the optimized engine", fast},
                                  Named{"the reference", literal}))
    return failed_on(word, *fault + in_words(factor_of(instance)));
  if (fast.status == Status::partial) return Verdict::undecided(fast.reason);
  return literal.status == Status::partial ? Verdict::undecided(literal.reason)
                                           : Verdict::held(has_run);
}

}  // namespace

Verdict products_multiply(const Instance& instance) {
  const AnySemiring& semiring = instance.semiring();
  const Nfa factor = factor_of(instance);
  const reference::Engine finite(factor.as_automaton(std::string(semiring.name())),
                                 {.limits = kQuickReferenceLimits});
  const auto own = std::visit(
      [&](const auto& model) {
        return reference::Engine(model,
                                 {.approx = instance.chain, .limits = kQuickReferenceLimits});
      },
      instance.model);
  const Source<WeightAnswer> multiplied{
      "multiplying", [&](const Word& word) {
        Weight product = semiring.one();
        for (const WeightAnswer& one : {own.weight(word), finite.weight(word)}) {
          const auto* exact = std::get_if<Weight>(&one.value->known);
          if (one.status == Status::partial || exact == nullptr)
            return partial(answer_with(semiring.zero()), "a factor is not known exactly");
          product = product * *exact;
        }
        return answer_with(product);
      }};
  const optimized::Totals fast = fast_totals(instance, factor);
  Verdict verdict = same_weights(semiring, instance.words,
                                 {"the product",
                                  [&](const Word& word) {
                                    return fast.weight({word, WordSet::Kind::word});
                                  }},
                                 multiplied);
  // In `log` the sum of two merged transitions is rounded.
  if (kind_of(semiring) == SemiringKind::log &&
      std::holds_alternative<AutomatonDescription>(fast.product()))
    return verdict;
  const analysis::Solver written = analysis::solver_for(
      fast.product(),
      {.approx = analysis::in_closed_form(instance.model, instance.chain, kQuickLimits).second,
       .limits = kQuickOptimizedLimits},
      analysis::EngineChoice::optimized);
  return verdict &= same_weights(
             semiring, instance.words,
             {"the written product", [&](const Word& word) { return written.weight(word).answer; }},
             multiplied);
}

Verdict totals_agree(const Instance& instance) {
  const Nfa factor = factor_of(instance);
  const optimized::Totals fast = fast_totals(instance, factor);
  const reference::Totals literal(instance.model, instance.chain, factor, kQuickReferenceLimits);
  const Word prefix = prefix_of(instance);
  const WeightAnswer sum = fast.weight({prefix});
  if (sum.status == Status::partial && sum.reason.cause == Cause::effort && is_decidable(instance))
    return failed_on(prefix, "the sum should be exact, but " + sum.reason);
  Verdict verdict = judged_pair(instance, prefix, sum, literal.weight({prefix}),
                                !analysis::is_zero(instance.semiring(), sum));
  if (verdict.outcome != Outcome::nontrivial) return verdict;
  return verdict &= judged_pair(instance, prefix, fast.next(prefix), literal.next(prefix), true);
}

Verdict best_words_agree(const Instance& instance) {
  const Nfa factor = factor_of(instance);
  const ParseAnswer fast = fast_totals(instance, factor).parse({}, instance.n);
  const auto* grammar = std::get_if<Grammar>(&instance.model);
  for (const Run& run : fast.runs) {
    if (grammar != nullptr && !analysis::yield(*grammar, run.steps))
      return Verdict::failed("a run on some word is no derivation");
  }
  return judged_pair(
      instance, {}, fast,
      reference::Totals(instance.model, {}, factor, kQuickReferenceLimits).parse({}, instance.n),
      !fast.runs.empty());
}

Verdict totals_verify(const Instance& instance) {
  const auto model = std::make_shared<const Model>(instance.model);
  const auto within = std::make_shared<const Model>(
      factor_of(instance).as_automaton(std::string(instance.semiring().name())));
  const analysis::Totals totals(model, within,
                                {.limits = instance.tuned(kQuickOptimizedLimits), .runs = true},
                                [](auto /*kind*/, auto /*text*/) {});
  const analysis::SumCertifier certifier(model, {}, within, kCertificateLimits);
  const Word prefix = prefix_of(instance);
  Verdict verdict;
  const auto judge = [&](const auto& answer, const auto& certify) {
    if (answer.status == Status::partial) return;
    const analysis::Verification verification = certify(answer).verification;
    verdict &= verification.refutes_answer
                   ? failed_on(prefix, "the certificate is rejected: " + verification.reason +
                                           in_words(factor_of(instance)))
               : verification.verified() ? Verdict::held(true)
                                         : Verdict::undecided(verification.reason);
  };
  const WeightAnswer sum = totals.weight({prefix}).answer;
  judge(sum, [&](const WeightAnswer& answer) { return certifier.weight({prefix}, answer); });
  NextAnswer next = totals.next(prefix).answer;
  judge(next, [&](const NextAnswer& answer) { return certifier.next(prefix, answer); });
  judge(totals.parse({}, instance.n).answer, [&](const ParseAnswer& answer) {
    return certifier.parse({}, instance.n, answer, totals.words_of(answer.runs));
  });
  const AnySemiring& semiring = instance.semiring();
  const WeightAnswer forged =
      answer_with(analysis::is_zero(semiring, sum) ? semiring.one() : semiring.zero());
  if (sum.status == Status::exact && certifier.weight({prefix}, forged).verification.verified())
    return failed_on(prefix, "a certificate for another weight is verified");
  if (next.status == Status::partial || next.next.empty()) return verdict;
  next.next.erase(next.next.begin());
  return certifier.next(prefix, next).verification.verified()
             ? failed_on(prefix, "a certificate that leaves out a symbol is verified")
             : verdict;
}

}  // namespace stomata::properties
