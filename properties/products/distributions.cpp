#include "stomata/optimized/distributions.hpp"

#include <fmt/core.h>
#include <cmath>
#include <numbers>

#include "stomata/analysis/models/products.hpp"
#include "stomata/analysis/words/by_weight.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/properties/differential/decidable.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/products/products.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/totals.hpp"

namespace stomata::properties {
namespace {

/// Throws GaveUp unless it is exact, and within what a double holds.
double real_in(const WeightAnswer& answer) {
  if (answer.status == Status::partial) throw GaveUp(answer.reason);
  const double value = to_double(read_number(answer.weight));
  if (std::isnan(value)) throw GaveUp("a weight is beyond what a double holds");
  return value;
}

bool is_close(double a, double b) { return std::abs(a - b) <= 1e-8 * std::max(a, b); }

/// The reference's weight of each word, divided by its total.
class Shares {
 public:
  explicit Shares(const Grammar& grammar)
      : engine_(grammar, {.limits = kQuickReferenceLimits}),
        total_(real_in(reference::Totals(grammar, {}, Nfa::of_all_words(symbols_of(grammar)),
                                         kQuickReferenceLimits)
                           .weight({}))) {}

  [[nodiscard]] double total() const { return total_; }
  [[nodiscard]] bool exist() const { return total_ > 0 && std::isfinite(total_); }
  [[nodiscard]] double of(const Word& word) const { return real_in(engine_.weight(word)) / total_; }

 private:
  reference::Engine engine_;
  double total_;
};

/// A sum is convex in each weight, so its slopes to either side bound the expected uses of a rule.
/// With those, these are the bounds on the entropy of the derivations within the automaton.
std::pair<double, double> entropy_bounds(Grammar grammar, const Nfa& within) {
  const mpq_class step(1, 1000);
  const auto total = [&] {
    return real_in(reference::Totals(grammar, {}, within, kQuickReferenceLimits).weight({}));
  };
  const double whole = total();
  std::pair bounds(std::log2(whole), std::log2(whole));
  for (Rule& rule : grammar.rules) {
    const std::string given = rule.weight;
    const Number weight = given.empty() ? Number{1} : read_number(given);
    if (weight.infinity != 0 || weight.value == 0 || weight.value == 1) continue;
    const auto bits_by_slope = [&](const mpq_class& change) {
      rule.weight = write_number({weight.value * (1 + change)});
      return (total() / whole - 1) / change.get_d() * negative_log(weight) / std::numbers::ln2;
    };
    const auto [low, high] = std::minmax({bits_by_slope(step), bits_by_slope(-step)});
    const double rounding = 1e-6 * std::abs(negative_log(weight));
    bounds = {bounds.first + low - rounding, bounds.second + high + rounding};
    rule.weight = given;
  }
  return bounds;
}

}  // namespace

Verdict normalizing_divides(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  const Shares shares(grammar);
  Grammar normal;
  try {
    normal = optimized::normalized(grammar, instance.tuned(kQuickOptimizedLimits));
  } catch (const InputError& refusal) {
    return shares.exist() ? Verdict::failed(refusal.what()) : Verdict{};
  }
  if (!shares.exist()) return Verdict::failed("a total of zero or infinity is normalized");
  std::map<std::uint32_t, double> sums;
  for (const Rule& rule : normal.rules) sums[rule.head] += read_number(rule.weight).value.get_d();
  for (const auto& [head, sum] : sums) {
    if (!is_close(sum, 1))
      return Verdict::failed(
          fmt::format("the weights of {} sum to {}", normal.nonterminals[head], sum));
  }
  const reference::Engine engine(normal, {.limits = kQuickReferenceLimits});
  for (const Word& word : instance.words) {
    const double found = real_in(engine.weight(word));
    if (!is_close(found, shares.of(word)))
      return failed_on(
          word, fmt::format("normalizing gives {}, but the share is {}", found, shares.of(word)));
  }
  return Verdict::held(true);
}

Verdict run_grammars_agree(const Instance& instance) {
  if (!instance.semiring().laws().commutative) return {};
  const std::optional<Grammar> grammar = optimized::grammar_of(
      instance.automaton(), instance.chain, instance.tuned(kQuickOptimizedLimits));
  if (!grammar) return Verdict::undecided("its runs have no grammar");
  const reference::Engine literal(instance.automaton(),
                                  {.approx = instance.chain, .limits = kQuickReferenceLimits});
  return same_weights(
      instance.semiring(), instance.words,
      weights_by("its grammar", optimized::Engine(*grammar, {.limits = kQuickOptimizedLimits})),
      weights_by("the reference", literal));
}

Verdict fits_count(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  // It remembers whether the last symbol was the first terminal.
  Nfa dfa{{true, instance.n % 2 == 0}};
  for (const std::uint32_t state : {0, 1}) {
    for (const Symbol& symbol : grammar.terminals)
      dfa.transitions.push_back({state, symbol, symbol == grammar.terminals[0] ? 1U : 0U});
  }
  optimized::Fit fit;
  try {
    fit = optimized::fit(grammar, dfa, instance.tuned(kQuickOptimizedLimits));
  } catch (const InputError&) {
    return {};
  }
  const Nfa& fitted = fit.automaton;
  for (const std::uint32_t state : {0, 1}) {
    if (dfa.final[state]) dfa.transitions.push_back({state, std::nullopt, 2});
  }
  dfa.final = {false, false, true};
  const reference::Totals literal(grammar, {}, dfa, kQuickReferenceLimits);
  std::vector<double> uses;
  std::array<double, 2> leaving{};
  for (const Nfa::Transition& t : dfa.transitions)
    leaving.at(t.from) += uses.emplace_back(real_in(literal.weighted_uses(uses.size())));
  const double accepted = real_in(literal.weight({}));
  double cross_entropy = 0;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    const Nfa::Transition& t = dfa.transitions[i];
    const auto own = std::ranges::find_if(fitted.transitions, [&](const Nfa::Transition& one) {
      return one.from == t.from && one.read == t.read;
    });
    const double found = own == fitted.transitions.end() ? 0 : to_double(read_number(own->weight));
    const double expected = uses[i] == 0 ? 0 : uses[i] / leaving.at(t.from);
    if (!std::isnan(found) && !is_close(found, expected))
      return Verdict::failed(fmt::format("state {} reads {} with {}, but its share is {}", t.from,
                                         t.read.value_or("ε"), found, expected));
    if (uses[i] > 0) cross_entropy -= uses[i] / accepted * std::log2(expected);
  }
  // Doubles cannot hold the entropy of a loop that is taken nearly for ever.
  if (has_hard_weights(instance) || std::ranges::max(uses) > 1e4 * accepted)
    return Verdict::held(true);
  const auto [low, high] = entropy_bounds(grammar, dfa);
  const double share = accepted / Shares(grammar).total();
  if (std::abs(fit.cross_entropy - cross_entropy) > 1e-6 * (1 + cross_entropy) ||
      fit.derivational_entropy < low - 1e-6 || fit.derivational_entropy > high + 1e-6 ||
      std::abs(fit.share - share) > 1e-6)
    return Verdict::failed(fmt::format(
        "the cross-entropy, the entropy and the share are {}, {} and {}, but should be {}, {} to "
        "{} and {}",
        fit.cross_entropy, fit.derivational_entropy, fit.share, cross_entropy, low, high, share));
  return Verdict::held(true);
}

Verdict samples_follow_weights(const Instance& instance) {
  constexpr std::size_t kDraws = 1500;
  // By Hoeffding's inequality, a frequency lies further from its chance once in 10¹³ times.
  constexpr double kMostDistance = 0.1;
  const Shares shares(std::get<Grammar>(instance.model));
  if (!shares.exist()) return {};
  Limits limits = instance.tuned(kQuickOptimizedLimits);
  limits.steps = 1'000'000;
  std::map<Word, double> frequencies;
  const auto note = [&](const analysis::FoundWord& found) {
    frequencies[found.word] += 1.0 / kDraws;
  };
  const analysis::Listing listing = analysis::sample_by_weight(
      instance.model, {},
      analysis::solver_for(instance.model, {.limits = limits}, analysis::EngineChoice::optimized),
      std::nullopt, instance.n, {.count = kDraws, .on_word = note});
  if (!listing.gap.empty()) return Verdict::undecided(listing.gap);
  std::vector<Word> words = instance.words;
  for (const auto& [word, frequency] : frequencies) {
    if (frequency > kMostDistance / 2) words.push_back(word);
  }
  for (const Word& word : words) {
    const double share = shares.of(word);
    if (std::abs(frequencies[word] - share) > kMostDistance ||
        (share == 0 && frequencies[word] > 0))
      return failed_on(
          word, fmt::format("the frequency is {}, but the share {}", frequencies[word], share));
  }
  return Verdict::held(true);
}

}  // namespace stomata::properties
