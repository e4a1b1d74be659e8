#include <fmt/format.h>
#include <filesystem>

#include "stomata/analysis/reports/decisions.hpp"
#include "stomata/analysis/reports/pages.hpp"
#include "stomata/cli/batches/certificate_file.hpp"
#include "stomata/cli/options/model.hpp"
#include "stomata/cli/terminal/files.hpp"
#include "stomata/cli/terminal/layout.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/tree.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

std::string run_in_a_line(const Model& model, const Run& run) {
  if (const auto* grammar = std::get_if<Grammar>(&model))
    return (is_context_free(*grammar) ? formats::bracket : formats::discbracket)(*grammar,
                                                                                 run.steps);
  std::string text = run.steps.empty() ? "no transitions" : "transitions";
  for (const std::uint32_t step : run.steps) text += fmt::format(" {}", step + 1);
  return text;
}

std::string decision_text(deciding::Question question, const deciding::Decision& decision,
                          const Model& model, bool chars) {
  constexpr std::size_t kMostRules = 20;
  std::string text = fmt::format(
      "{}: {}{}.\n", deciding::kVerdictNames.at(static_cast<std::size_t>(decision.verdict)),
      decision_sentence(question, decision, chars),
      decision.verdict == deciding::Verdict::proved ? " (method: " + decision.method + ")" : "");
  if (question != deciding::Question::unambiguous) return text;
  if (const auto& witness = decision.witness) {
    const std::optional<Model> whole = with_trees_apart(model, *witness);
    for (const Run& run : witness->runs)
      text += "  " + run_in_a_line(whole ? *whole : model, run) + "\n";
    text +=
        witness->shortest ? "No shorter word has two.\n" : "A shorter word may have two as well.\n";
  }
  if (!decision.doubtful.empty()) text += "These rules remain in doubt:\n";
  for (std::size_t i = 0; i < std::min(decision.doubtful.size(), kMostRules); ++i) {
    const auto& grammar = std::get<Grammar>(model);
    text += "  " +
            without_controls(deciding::rule_text(grammar, grammar.rules[decision.doubtful[i]])) +
            "\n";
  }
  if (decision.doubtful.size() > kMostRules)
    text +=
        fmt::format("  … and {} more; --json gives all\n", decision.doubtful.size() - kMostRules);
  return text;
}

void run_decide(CommandLine& line) {
  SolverFlags flags;
  CertificateFile certificate;
  std::optional<std::string> page;
  line.add_text({"-o", "PAGE.html", "for unambiguous: also draw the two runs side by side"}, page);
  certificate.declare(line);
  declare_approx(line, flags.approx);
  declare_within(line, flags.within);
  declare(line, flags.read);
  line.add({"--chars", "", "each character of a word is a symbol"}, flags.read.chars);
  line.add({"--json", "", "print one line of JSON"}, flags.json);
  declare(line, flags.limits);
  Strings paths = line.parse();
  if (paths.size() < 2) line.refuse("give empty, disjoint or unambiguous, and then FILE");
  if (paths[0] == "equal") line.refuse("`stomata compare FILE OTHER` proves two grammars equal");
  const auto question = static_cast<deciding::Question>(read_choice(
      paths[0], {deciding::kQuestionNames.begin(), deciding::kQuestionNames.end()}, "questions"));
  paths.erase(paths.begin());
  if (page && (question != deciding::Question::unambiguous || page == "-"))
    line.refuse("-o names a page for unambiguous");
  const std::string name = std::filesystem::path(paths[0]).filename();
  choose_common_semiring(flags);
  if (flags.within) paths.push_back(*flags.within);
  const Budget whole(flags.limits);
  std::vector<formats::Loaded> files = load_all(paths, flags.read, flags.limits);
  const bool chars = flags.read.chars || std::ranges::any_of(files, [](const auto& file) {
                       return characters_of(file.model).has_value();
                     });
  if (page) require_replaceable(*page);
  certificate.require_writable();
  const auto within = flags.within ? shared(std::move(files.back().model)) : nullptr;
  if (within) files.pop_back();

  std::vector<deciding::Operand> operands;
  deciding::Decision decision;
  try {
    for (const formats::Loaded& file : files) {
      const auto [model, approx] = Factors{shared(file.model), within}.product(
          read_chain(flags.approx, file.model), whole.left());
      operands.emplace_back(model, approx, whole.left());
      if (within) operands.back().certifiable = false;
    }
    decision =
        decide(question, operands, flags.approx.empty() && !within ? flags.limits : whole.left());
  } catch (const GaveUp& limit) {
    decision = {.method = "none", .reason = limit.what()};
  }
  if (!operands.empty() && (within || !flags.approx.empty())) files[0] = {*operands[0].model};
  print(flags.json ? decision_json(question, decision, files[0].model).line()
                   : decision_text(question, decision, files[0].model, chars));
  if (page) {
    const std::string text = decision_text(question, decision, files[0].model, chars);
    write_file(
        *page,
        analysis::ambiguity_page(
            {name, files.data()},
            decision.witness ? text.substr(text.rfind('\n', text.size() - 2) + 1) : text,
            decision.witness ? std::optional(decision.witness->word) : std::nullopt, flags.limits));
  }
  if (certificate.wanted() && decision.verdict != deciding::Verdict::unknown)
    certificate.add(
        certificate_files::decision_line(question, operands, decision, flags.read, flags.limits),
        "the verdict");
  certificate.write();
  finish(outcome(decision.verdict == deciding::Verdict::refuted || certificate.refutes_an_answer(),
                 decision.verdict == deciding::Verdict::unknown || certificate.lacks_evidence()));
}

const Registration kDecide({
    .rank = 32,
    .name = "decide",
    .summary = "Prove or refute that models are empty, disjoint or unambiguous",
    .usage = {"empty FILE [FLAG…]", "disjoint FILE FILE… [FLAG…]",
              "unambiguous FILE [-o PAGE.html] [FLAG…]"},
    .details =
        R"(Looks for a proof that no word has a run, is in all the files, or has two runs, and for a word that
shows the opposite. The exit code is 0 for proved, 1 for refuted and 3 for unknown. --timeout is for
the whole question, and --effort scales the search.)",
    .examples = {"stomata decide unambiguous examples/palindromes.wsa",
                 "stomata decide unambiguous examples/anbn.wsa --json"},
    .run = run_decide,
});

}  // namespace
}  // namespace stomata::cli
