#include "stomata/cli/options/model.hpp"

#include "stomata/analysis/answers/routing.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/strategy.hpp"
#include "stomata/optimized/constructions.hpp"
#include "stomata/optimized/grammar_approximation.hpp"
#include "stomata/reference/grammar_automaton.hpp"

namespace stomata::cli {
namespace {

/// The default effort suits a reference that only checks; one that answers has to search further.
constexpr double kEffortOfReferenceAlone = 50;

analysis::Solver with_notes(const analysis::Solver& solver) {
  for (const std::string& note : solver.notes()) remark("note", note);
  return solver;
}

Settings settings_for(const SolverFlags& flags, const Chain& approx, const Chain& via) {
  Settings settings{.approx = approx, .via = via, .limits = flags.limits};
  if (flags.engine == analysis::EngineChoice::reference) {
    settings.limits.effort *= kEffortOfReferenceAlone;
  }
  return settings;
}

}  // namespace

std::pair<AutomatonDescription, Chain> as_automaton(const Model& model, const Chain& chain,
                                                    const Limits& limits) {
  const auto* grammar = std::get_if<Grammar>(&model);
  if (grammar == nullptr) return {std::get<AutomatonDescription>(model), chain};
  auto [translation, translated] = reference::automaton_for(*grammar, chain, limits);
  return {std::move(translation.automaton), std::move(translated)};
}

std::string file_named(const std::string& operand) {
  return operand == "-" ? "/dev/stdin" : operand;
}

Model with_warnings(formats::Loaded loaded) {
  for (const std::string& warning : loaded.warnings) remark("warning", warning);
  return std::move(loaded.model);
}

Model load(const std::string& path, const formats::ReadOptions& options) {
  return with_warnings(formats::read_file(file_named(path), options));
}

std::vector<Model> load_all(Strings paths, const formats::ReadOptions& options) {
  for (std::string& path : paths) path = file_named(path);
  std::vector<Model> models;
  for (formats::Loaded& loaded : formats::read_files(paths, options)) {
    models.push_back(with_warnings(std::move(loaded)));
  }
  return models;
}

Chain read_chain(const Strings& strategies, const Model& model) {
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

std::optional<Grammar> unfolded(const Model& model, const Chain& chain, const Limits& limits) {
  const auto* grammar = std::get_if<Grammar>(&model);
  if (grammar == nullptr || !optimized::unfolds(*grammar, chain)) return std::nullopt;
  for (const std::string& note : analysis::notes_on(*grammar, chain)) remark("note", note);
  return optimized::approximate_grammar(*grammar, chain, limits);
}

AutomatonDescription approximation(const Model& model, const Chain& chain, const Limits& limits) {
  auto [automaton, strategies] = as_automaton(model, chain, limits);
  if (strategies.empty()) return std::move(automaton);
  return optimized::approximate(automaton, strategies, limits);
}

optimized::Traits traits_of(const Model& model, const Chain& chain, const Limits& limits) {
  const auto* grammar = std::get_if<Grammar>(&model);
  if (!grammar) return optimized::traits(std::get<AutomatonDescription>(model).storage, chain);
  // These two are what they are on any pushdown, and their own automaton may be very large.
  if (optimized::unfolds(*grammar, chain))
    return optimized::traits({"pushdown", {"x"}}, {chain.back()});
  if (grammar->automaton != PushdownKind::top_down || picks_its_automaton(*grammar, chain)) {
    const auto [automaton, strategies] = as_automaton(model, chain, limits);
    return optimized::traits(automaton.storage, strategies);
  }
  const reference::GrammarAutomaton bare = reference::without_transitions(*grammar);
  return optimized::traits(bare.automaton.storage, reference::on_automaton(bare, *grammar, chain));
}

analysis::Solver make_solver(const Model& model, const SolverFlags& flags, const Chain& approx,
                             const Chain& via) {
  const Settings settings = settings_for(flags, approx, via);
  analysis::Solver solver = std::visit(
      [&](const auto& either) { return analysis::Solver(either, settings, flags.engine); }, model);
  return with_notes(solver);
}

analysis::Solver make_solver(std::shared_ptr<const Model> model, const SolverFlags& flags,
                             const Chain& approx) {
  return with_notes(
      analysis::Solver(std::move(model), settings_for(flags, approx, {}), flags.engine));
}

}  // namespace stomata::cli
