#include "stomata/analysis/models/models.hpp"

#include "stomata/analysis/answers/routing.hpp"
#include "stomata/formats/strategy.hpp"
#include "stomata/optimized/constructions.hpp"
#include "stomata/optimized/grammar_approximation.hpp"
#include "stomata/reference/grammar_automaton.hpp"

namespace stomata::analysis {
namespace {

constexpr double kEffortOfReferenceAlone = 50;

Settings with_effort(Settings settings, EngineChoice engine) {
  if (engine == EngineChoice::reference) settings.limits.effort *= kEffortOfReferenceAlone;
  return settings;
}

}  // namespace

Chain read_chain(const std::vector<std::string>& strategies, const Model& model) {
  const auto* automaton = std::get_if<AutomatonDescription>(&model);
  if (strategies.empty()) return {};
  const StorageDescription* storage = automaton ? &automaton->storage : nullptr;
  std::vector<Symbol> symbols = storage ? storage->symbols : std::get<Grammar>(model).nonterminals;
  Chain chain;
  for (const std::string& strategy : strategies) {
    const auto& labels =
        chain.emplace_back(formats::read_strategy(strategy, storage, symbols)).labels;
    for (Symbol& symbol : symbols) {
      if (labels.contains(symbol)) symbol = labels.at(symbol);
    }
  }
  return chain;
}

std::pair<AutomatonDescription, Chain> as_automaton(const Model& model, const Chain& chain,
                                                    const Limits& limits) {
  const auto* grammar = std::get_if<Grammar>(&model);
  if (grammar == nullptr) return {std::get<AutomatonDescription>(model), chain};
  auto [translation, translated] = reference::automaton_for(*grammar, chain, limits);
  translation.automaton.characters = grammar->characters;
  return {std::move(translation.automaton), std::move(translated)};
}

std::optional<Grammar> unfolded(const Model& model, const Chain& chain, const Limits& limits,
                                const Remark& remark) {
  const auto* grammar = std::get_if<Grammar>(&model);
  if (grammar == nullptr || !optimized::unfolds(*grammar, chain)) return std::nullopt;
  for (const std::string& note : notes_on(*grammar, chain)) remark("note", note);
  return optimized::approximate_grammar(*grammar, chain, limits);
}

AutomatonDescription approximation(const Model& model, const Chain& chain, const Limits& limits) {
  auto [automaton, strategies] = as_automaton(model, chain, limits);
  if (strategies.empty()) return std::move(automaton);
  return optimized::approximate(automaton, strategies, limits);
}

optimized::Traits traits_of(const Model& model, const Chain& chain, const Limits& limits) {
  const auto* grammar = std::get_if<Grammar>(&model);
  if (!grammar) {
    const BudgetScope charged(limits);
    return optimized::traits(std::get<AutomatonDescription>(model).storage, chain);
  }
  // These strategies have the same traits on any pushdown, and their automaton may be very large.
  if (optimized::weighs_on_grammar(*grammar, chain))
    return optimized::traits({"pushdown", {"x"}}, {chain.back()});
  if (grammar->automaton != PushdownKind::top_down || picks_its_automaton(*grammar, chain)) {
    const auto [automaton, strategies] = as_automaton(model, chain, limits);
    return optimized::traits(automaton.storage, strategies);
  }
  const reference::GrammarAutomaton bare = reference::without_transitions(*grammar);
  return optimized::traits(bare.automaton.storage, reference::on_automaton(bare, *grammar, chain));
}

void require_applicable(const Model& model, const Chain& chain, const Limits& limits) {
  if (const auto* automaton = std::get_if<AutomatonDescription>(&model))
    return within_limits(limits, [&] { optimized::require_applicable(automaton->storage, chain); });
  static_cast<void>(traits_of(model, chain, limits));
}

Model approximated(const Model& model, const Chain& chain, const Limits& limits,
                   const Remark& remark) {
  std::optional<Grammar> coarse = unfolded(model, chain, limits, remark);
  return with_characters_of(
      model, coarse ? Model(std::move(*coarse)) : Model(approximation(model, chain, limits)));
}

Solver solver_for(const Model& model, Settings settings, EngineChoice engine) {
  settings = with_effort(std::move(settings), engine);
  return std::visit([&](const auto& either) { return Solver(either, settings, engine); }, model);
}

Solver solver_for(std::shared_ptr<const Model> model, Settings settings, EngineChoice engine) {
  return Solver(std::move(model), with_effort(std::move(settings), engine), engine);
}

}  // namespace stomata::analysis
