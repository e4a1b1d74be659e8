#include "stomata/analysis/reports/decisions.hpp"

#include <fmt/core.h>

#include "stomata/analysis/reports/runs.hpp"
#include "stomata/formats/text/showing.hpp"
#include "stomata/formats/tree.hpp"

namespace stomata::deciding {

std::string rule_text(const Grammar& grammar, const Rule& rule) {
  if (!is_context_free(grammar)) return show(grammar, rule);
  std::string text = grammar.nonterminals[rule.head] + " ->";
  for (const Token& token : rule.components[0])
    text += " " + (token.is_terminal() ? "'" + grammar.terminals[token.index] + "'"
                                       : grammar.nonterminals[rule.children[token.child]]);
  return rule.components[0].empty() ? text + " ε" : text;
}

std::optional<Model> with_trees_apart(const Model& model, const Witness& witness) {
  const auto* grammar = std::get_if<Grammar>(&model);
  if (grammar == nullptr || grammar->labels.empty()) return std::nullopt;
  if (formats::bracket(*grammar, witness.runs[0].steps) !=
      formats::bracket(*grammar, witness.runs[1].steps))
    return std::nullopt;
  Grammar whole = *grammar;
  whole.labels.clear();
  return whole;
}

json::Object decision_json(Question question, const Decision& decision, const Model& model) {
  const auto* grammar = std::get_if<Grammar>(&model);
  json::Object object;
  object.add("verdict", kVerdictNames.at(static_cast<std::size_t>(decision.verdict)))
      .add("method", decision.method);
  if (const auto& witness = decision.witness) {
    json::Object shown;
    shown.add("word", json::strings(witness->word));
    const std::optional<Model> whole =
        question == Question::unambiguous ? with_trees_apart(model, *witness) : std::nullopt;
    const auto run_json = [&](const Run& run) {
      return analysis::run_json(whole ? *whole : model, run,
                                grammar != nullptr && !is_context_free(*grammar));
    };
    if (question == Question::unambiguous)
      shown.add("runs", json::array(witness->runs, run_json)).add("shortest", witness->shortest);
    object.add("witness", shown);
  }
  if (decision.verdict != Verdict::unknown) return object;
  object.add("reason", decision.reason);
  const auto rule_json = [&](std::uint32_t rule) {
    return json::string(rule_text(*grammar, grammar->rules[rule]));
  };
  if (question == Question::unambiguous && grammar != nullptr)
    object.add("doubtful", json::array(decision.doubtful, rule_json));
  return object;
}

std::string decision_sentence(Question question, const Decision& decision, bool chars) {
  constexpr std::array kProperties{"has a run", "is in all the languages", "has two runs"};
  const char* const property = kProperties.at(static_cast<std::size_t>(question));
  if (decision.verdict == Verdict::proved) return fmt::format("no word {}", property);
  if (decision.verdict == Verdict::unknown) return decision.reason;
  return fmt::format("{} {}", formats::show_whole_word(decision.witness.value().word, chars),
                     property);
}

}  // namespace stomata::deciding
