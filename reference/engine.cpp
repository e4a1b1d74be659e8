#include "stomata/reference/engine.hpp"

#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/computable/equations/decisions.hpp"
#include "stomata/reference/computable/equations/solution.hpp"
#include "stomata/reference/computable/grammars/derivations.hpp"
#include "stomata/reference/computable/search/coarse_to_fine.hpp"
#include "stomata/reference/computable/search/run_graph.hpp"
#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/grammar_automaton.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::reference {
namespace {

Status status_for(const std::string& reason) {
  return reason.empty() ? Status::exact : Status::partial;
}

/// A finite C is tried whole. On an infinite one, the strategy's word is taken.
void require_total(const AnyStrategy& a) {
  if (a.fine.largest ? is_total(a, *a.fine.largest) : !a.partial) return;
  throw InputError("the level " + a.name +
                   " is not total, so coarse-to-fine parsing would lose runs");
}

/// Where a search has given up, equations may still decide, in the time that is left.
template <class Solve>
auto second_try(const Budget& whole, Solve solve) -> decltype(solve()) try {
  Budget rest = whole.part(SIZE_MAX);
  const BudgetScope charged(rest);
  return solve();
} catch (const GaveUp&) {
  return std::nullopt;
}

}  // namespace

struct Engine::Parts {
  Settings settings;
  bool refuses_parse;
  const AnySemiring* semiring;
  std::optional<WeightedGrammar> grammar{};
  std::optional<GrammarAutomaton> translation{};
  std::optional<Automaton> automaton{};
  std::vector<Image> approx{};
  std::vector<Image> via{};
  std::optional<CharacterClasses> characters{};
  Reason gave_up{};  ///< Why some of the above could not be built.

  void build(const AutomatonDescription& description) {
    const BudgetScope charged(settings.limits);
    const Automaton& m = automaton.emplace(interpret(description));
    const auto strategies = strategies_of(description.storage, m.storage, settings.approx);
    const auto levels = strategies_of(description.storage, m.storage, settings.via);
    for (const AnyStrategy& level : levels) require_total(level);
    approx = approximations(m, strategies);
    via = approximations(m, levels);
  }

  /// Whether what a chain needs is there.
  [[nodiscard]] bool has(const Chain& chain, const std::vector<Image>& images) const {
    return chain.size() == images.size() && (automaton || grammar);
  }
};

Engine::Engine(const AutomatonDescription& automaton, const Settings& settings) {
  Parts parts{settings, !settings.approx.empty(), &semiring_named(automaton.semiring)};
  parts.characters = automaton.characters;
  try {
    parts.build(automaton);
  } catch (const GaveUp& gave_up) {
    parts.gave_up = gave_up.reason();
  }
  parts_ = std::make_shared<const Parts>(std::move(parts));
}

Engine::Engine(const Grammar& grammar, const Settings& settings) {
  Parts parts{settings, !settings.approx.empty(), &semiring_named(grammar.semiring),
              interpret(grammar)};
  parts.characters = grammar.characters;
  try {
    if (!settings.approx.empty() || !settings.via.empty()) {
      // Levels do not change the runs, and are those of the top-down automaton.
      Grammar subject = grammar;
      if (settings.approx.empty())
        subject.automaton = parts.grammar->grammar.automaton = PushdownKind::top_down;
      std::tie(parts.translation, parts.settings.approx) =
          automaton_for(subject, settings.approx, settings.limits);
      parts.settings.via = on_automaton(*parts.translation, subject, settings.via);
      parts.build(parts.translation->automaton);
    }
  } catch (const GaveUp& gave_up) {
    parts.gave_up = gave_up.reason();
  }
  parts_ = std::make_shared<const Parts>(std::move(parts));
}

WeightAnswer Engine::weight(const Word& text) const {
  const Parts& p = *parts_;
  const Word word = symbols_for(p.characters, text);
  const Limits& limits = p.settings.limits;
  if (!p.has(p.settings.approx, p.approx))
    return partial(answer_with(p.semiring->zero()), p.gave_up);
  const Automaton* m = !p.approx.empty() ? &p.approx.back().automaton
                       : p.grammar       ? nullptr
                                         : &p.automaton.value();
  const Budget whole(limits);
  const Sum sum =
      m != nullptr ? weight_of(*m, word, limits) : weight_of(p.grammar.value(), word, limits);
  if (sum.reason.empty()) return answer_with(sum.weight);
  const auto solve = [&] {
    return m != nullptr ? weight_by_equations(*m, word, limits, sum.reason.cause == Cause::effort)
                        : least_solution(equations_of(p.grammar.value(), word));
  };
  return second_try(whole, solve).value_or(partial(answer_with(sum.weight), sum.reason));
}

ParseAnswer Engine::parse(const Word& text, std::size_t n) const {
  const Parts& p = *parts_;
  const Word word = symbols_for(p.characters, text);
  const Limits& limits = p.settings.limits;
  if (p.refuses_parse)
    throw InputError("parse takes no approximation: approximate the automaton first");
  const Budget whole(limits);
  BestRuns best = !p.has(p.settings.via, p.via) ? BestRuns{{}, p.gave_up}
                  : !p.via.empty() ? coarse_to_fine(*p.automaton, p.via, word, n, limits)
                  : p.grammar      ? best_runs(*p.grammar, word, n, limits)
                                   : best_runs(*p.automaton, word, n, limits);
  if (!best.reason.empty() && !best.unbounded && p.automaton && p.settings.via.empty()) {
    best = second_try(whole, [&] {
             return best_by_equations(*p.automaton, word, n, limits,
                                      best.reason.cause == Cause::effort);
           }).value_or(best);
  }
  ParseAnswer answer{{}, status_for(best.reason), best.reason, best.unbounded};
  for (const WeightedRun& run : best.runs) {
    const bool decode = p.grammar && !p.via.empty();
    answer.runs.push_back(
        {run.weight.show(),
         decode ? derivation_of(*p.translation, p.grammar->grammar, run.steps) : run.steps});
  }
  return answer;
}

}  // namespace stomata::reference
