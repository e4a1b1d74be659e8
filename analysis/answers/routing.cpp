#include "stomata/analysis/answers/routing.hpp"

#include <algorithm>

#include "stomata/optimized/grammar_approximation.hpp"
#include "stomata/optimized/traits.hpp"
#include "stomata/reference/grammar_automaton.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

/// From this many transitions on, the chart is faster than any levels make the automaton.
constexpr std::size_t kLargeAutomaton = 20'000;

std::optional<reference::GrammarAutomaton> small_automaton(const Grammar& grammar,
                                                           const Limits& limits) {
  // Each rule gives at least one transition, so a large grammar need not be translated to know.
  if (grammar.rules.size() >= kLargeAutomaton || !is_context_free(grammar)) return std::nullopt;
  reference::GrammarAutomaton translation = reference::automaton_of(grammar, limits);
  if (translation.automaton.transitions.size() >= kLargeAutomaton) return std::nullopt;
  return translation;
}

/// Refuses the levels that the grammar's automaton would refuse, without building it.
void require_total(const Grammar& grammar, const Chain& via) {
  const auto first =
      std::ranges::find_if(via, [](const auto& one) { return one.name != "relabel"; });
  // On a context-free grammar `cf` is the identity, as if its pushdown were a tree stack's path.
  const bool tree = !is_context_free(grammar) || (first != via.end() && first->name == "cf");
  const optimized::Traits traits =
      optimized::traits({tree ? "tree-stack" : "pushdown", grammar.nonterminals}, via);
  if (!traits.total) {
    throw InputError("coarse-to-fine parsing needs total strategies, but " + traits.why_not_total);
  }
}

}  // namespace

std::vector<std::string> notes_on(const Grammar& grammar, const Chain& approx) {
  std::vector<std::string> notes;
  if (picks_its_automaton(grammar, approx) && grammar.automaton != PushdownKind::top_down) {
    notes.emplace_back("regular and embed pick their own automaton, so --automaton is not used");
  }
  if (optimized::is_lossless(grammar, approx)) {
    notes.push_back("the grammar has no self-embedding, so " + show(approx.back()) +
                    " is exact: it keeps every word and weight");
  }
  return notes;
}

struct RoutedEngine::Detour {
  Grammar grammar;
  reference::GrammarAutomaton translation;
};

RoutedEngine::RoutedEngine(const AutomatonDescription& automaton, const Settings& settings)
    : engine_(std::make_shared<optimized::Engine>(automaton, settings)) {}

RoutedEngine::RoutedEngine(const Grammar& grammar, const Settings& settings) {
  Settings routed{.limits = settings.limits};
  if (!settings.approx.empty()) {
    validate(grammar);
    if (const auto coarse =
            optimized::approximate_grammar(grammar, settings.approx, settings.limits)) {
      notes_ = notes_on(grammar, settings.approx);
      engine_ = std::make_shared<optimized::Engine>(*coarse, routed);
      return;
    }
    const auto [translation, chain] =
        reference::automaton_for(grammar, settings.approx, settings.limits);
    routed.approx = chain;
    engine_ = std::make_shared<optimized::Engine>(translation.automaton, routed);
    return;
  }
  if (!settings.via.empty()) {
    Grammar top_down = grammar;  // Levels do not change the runs, and are those of this automaton.
    top_down.automaton = PushdownKind::top_down;
    if (auto translation = small_automaton(top_down, settings.limits)) {
      routed.via = reference::on_automaton(*translation, top_down, settings.via);
      engine_ = std::make_shared<optimized::Engine>(translation->automaton, routed);
      detour_ = std::make_shared<Detour>(Detour{std::move(top_down), std::move(*translation)});
      return;
    }
    require_total(grammar, settings.via);
  }
  for (const StrategyDescription& level : settings.via) {
    if (level.name == "cf" || level.name == "relabel") {
      routed.via.push_back(level);
    } else {
      notes_.push_back("the level " + show(level) +
                       " is not used: this grammar is parsed in a chart, whose levels are cf and "
                       "relabel; the runs are the same");
    }
  }
  engine_ = std::make_shared<optimized::Engine>(grammar, routed);
}

ParseAnswer RoutedEngine::parse(const Word& word, std::size_t n) const {
  ParseAnswer answer = engine_->parse(word, n);
  if (!detour_) return answer;
  for (Run& run : answer.runs) {
    run.steps = reference::derivation_of(detour_->translation, detour_->grammar, run.steps);
  }
  return answer;
}

}  // namespace stomata::analysis
