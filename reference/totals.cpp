#include "stomata/reference/totals.hpp"

#include "stomata/reference/computable/products/products.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/grammar_automaton.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::reference {
namespace {

Engine engine_of(const Model& model, const Settings& settings) {
  return std::visit([&](const auto& either) { return Engine(either, settings); }, model);
}

}  // namespace

WeightAnswer Totals::weight(const WordSet& words) const try {
  Budget budget(limits_);
  const BudgetScope charged(budget);
  if (const auto* grammar = std::get_if<Grammar>(&model_); grammar != nullptr && !approx_.empty()) {
    const auto [translation, chain] = automaton_for(*grammar, approx_, limits_);
    return Totals(translation.automaton, chain, within_, budget.left()).weight(words);
  }
  const Derived product = erased_product(model_, restricted(within_, words).nfa);
  return engine_of(product.model, {.approx = approx_, .limits = budget.left()}).weight({});
} catch (const GaveUp& limit) {
  return partial(answer_with(semiring_of(model_).zero()), limit.reason());
}

ParseAnswer Totals::parse(const WordSet& words, std::size_t n) const try {
  Budget budget(limits_);
  const BudgetScope charged(budget);
  const Derived product = erased_product(model_, restricted(within_, words).nfa);
  ParseAnswer answer =
      engine_of(product.model, {.approx = approx_, .limits = budget.left()}).parse({}, n);
  const std::string zero = semiring_of(model_).zero().show();
  std::erase_if(answer.runs, [&](const Run& run) { return run.weight == zero; });
  for (Run& run : answer.runs) {
    for (std::uint32_t& step : run.steps) step = product.sources[step];
    std::erase(run.steps, kNoSource);
  }
  return answer;
} catch (const GaveUp& limit) {
  return partial(ParseAnswer{}, limit.reason());
}

NextAnswer Totals::next(const Word& prefix) const {
  const Budget whole(limits_);
  NextAnswer answer;
  answer.end = answer.heed(weight({prefix, WordSet::Kind::word}));
  for (const Symbol& symbol : symbols_of(model_)) {
    WordSet longer{prefix};
    longer.word.push_back(symbol);
    const WeightAnswer sum = Totals(model_, approx_, within_, whole.left()).weight(longer);
    if (!has_zero_weight(semiring_of(model_), answer.heed(sum))) answer.next[symbol] = sum;
    if (sum.reason.cause == Cause::time || sum.reason.cause == Cause::memory) break;
  }
  return answer;
}

// In two copies of the automaton, a path crosses from the first to the second at one use.
WeightAnswer Totals::weighted_uses(std::size_t transition) const {
  const auto states = static_cast<std::uint32_t>(within_.final.size());
  Nfa twice{std::vector(states, false), within_.transitions};
  twice.final.insert(twice.final.end(), within_.final.begin(), within_.final.end());
  for (const Nfa::Transition& t : within_.transitions)
    twice.transitions.push_back({t.from + states, t.read, t.to + states, t.weight});
  twice.transitions.emplace_back(within_.transitions.at(transition)).to += states;
  return Totals(model_, approx_, twice, limits_).weight({});
}

}  // namespace stomata::reference
