#include "stomata/analysis/explanation/explain.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/cli/batches/unknown_symbols.hpp"
#include "stomata/cli/batches/word_command.hpp"
#include "stomata/cli/explain/counterexample_reader.hpp"
#include "stomata/cli/explain/report.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/page/page.hpp"

namespace stomata::cli {
namespace {

constexpr std::size_t kDefaultRuns = 3;
constexpr std::size_t kMostRuns = 100;

/// Takes answers from the engines, and remembers what the exit code has to say about them.
struct Ledger {
  bool disagreed = false;
  bool partial = false;
  std::set<std::string> unconfirmed{};

  template <class Answer>
  Answer take(const analysis::Checked<Answer>& checked) {
    if (checked.disagreement) remark("error", "the engines disagree: " + *checked.disagreement);
    if (checked.unconfirmed) unconfirmed.insert(*checked.unconfirmed);
    disagreed = disagreed || checked.disagreement;
    partial = partial || checked.answer.status == Status::partial;
    return checked.answer;
  }
};

void ask_approximation(const Model& model, const SolverFlags& flags, analysis::Inquiry& inquiry,
                       Ledger& ledger) {
  const GuardedSolver weigher(semiring_of(model),
                              [&] { return make_solver(model, flags, inquiry.approx); });
  const GuardedSolver parser(semiring_of(model), [&] {
    inquiry.approximation = approximation(model, inquiry.approx, flags.limits);
    return make_solver(*inquiry.approximation, flags);
  });
  inquiry.coarse = {ledger.take(weigher.weight(inquiry.word)),
                    ledger.take(parser.parse(inquiry.word, inquiry.n))};
}

std::string page_of(const std::string& file, const analysis::Explained& explained,
                    const analysis::Inquiry& inquiry) {
  const auto& stories = explained.explanation.stories;
  const bool has_image =
      std::ranges::any_of(stories, [](const auto& story) { return story.coarse.has_value(); });
  formats::Page page{file.substr(file.rfind('/') + 1),
                     explanation_json(explained.explanation).line()};
  if (explained.automaton) page.fine = &*explained.automaton;
  if (has_image) page.coarse = &*inquiry.approximation;
  return formats::write_page(page);
}

void run_explain(CommandLine& line) {
  std::optional<std::size_t> wanted;
  std::optional<std::string> output;
  line.add_text({"-o", "PAGE.html", "write a page to step through, and print nothing"}, output);
  line.add_count({"-n", "N", fmt::format("the number of runs (default: {})", kDefaultRuns)}, wanted,
                 1, kMostRuns);
  SolverFlags flags;
  declare(line, flags);
  const Strings operands = line.parse_with_file();
  if (operands.size() > 2) line.refuse("there is more than one WORD; put a word in quotes");

  const std::string file = file_named(operands[0]);
  const Exhibit exhibit = read_exhibit(file);
  if (!flags.read.semiring) flags.read.semiring = exhibit.semiring;
  Model model = with_warnings(formats::read_text(exhibit.text, file, flags.read));
  const bool own_word = operands.size() == 2;
  if (!own_word) {
    if (!exhibit.word && !exhibit.symbols)
      line.refuse("WORD is missing, and FILE is no counterexample that names one");
    if (flags.approx.empty()) flags.approx = exhibit.approx;
    if (exhibit.thresholds && flags.limits.thresholds == Thresholds{})
      flags.limits.thresholds = read_thresholds(*exhibit.thresholds);
    if (!wanted && exhibit.n) wanted = read_count(*exhibit.n, 1, kMostRuns);
  }
  Chain approx = read_chain(flags.approx, model);
  if (const auto* grammar = std::get_if<Grammar>(&model)) {
    if (picks_its_automaton(*grammar, approx)) {
      throw InputError(
          "explain cannot list the pushdowns of regular or embed on a grammar; `parse --approx` "
          "shows their derivations");
    }
    // Only the runs of the top-down automaton are drawn as derivations.
    if (grammar->automaton != PushdownKind::top_down)
      std::tie(model, approx) = as_automaton(model, approx, flags.limits);
  }

  const GuardedSolver solver(semiring_of(model), [&] { return make_solver(model, flags); });
  const Word word = own_word          ? solver.read_word(operands[1], flags.chars)
                    : exhibit.symbols ? *exhibit.symbols
                                      : solver.read_word(*exhibit.word, false);
  if (solver.alphabet() != nullptr) {
    UnknownSymbols unknown(*solver.alphabet(), flags.chars);
    for (const Symbol& symbol : unknown.find(word)) unknown.note(symbol);
  }
  analysis::Inquiry inquiry{word, wanted.value_or(kDefaultRuns), approx, flags.limits};
  Ledger ledger;
  if (!approx.empty()) ask_approximation(model, flags, inquiry, ledger);
  inquiry.fine = {ledger.take(solver.weight(word)), ledger.take(solver.parse(word, inquiry.n))};

  analysis::Explained explained =
      std::visit([&](const auto& either) { return analysis::explain(either, inquiry); }, model);
  for (const std::string& why : ledger.unconfirmed)
    explained.explanation.notes.push_back(fmt::format("An answer is not confirmed: {}.", why));
  if (output) {
    const std::string page = page_of(file, explained, inquiry);
    *output == "-" ? print(page) : write_file(*output, page);
    if (ledger.partial) remark("note", "some answer is partial; the page says which");
  }
  if (flags.json) {
    print(explanation_json(explained.explanation).line());
  } else if (!output) {
    print(explanation_text(explained.explanation));
  }
  finish(outcome(ledger.disagreed, ledger.partial));
}

const Registration kExplain({
    .rank = 25,
    .name = "explain",
    .summary = "Show the runs on a word step by step, in the terminal or as a page",
    .usage = {"FILE WORD [--approx S]… [-n N] [-o PAGE.html] [FLAG…]",
              "COUNTEREXAMPLE [-o PAGE.html] [FLAG…]"},
    .details =
        R"(With --approx, each run stands beside its image, and a run that only the approximation has
shows where the real storage refuses. A rejected word shows how far the best attempt got.
A counterexample is a file or a line of JSON from `check` or `prove`; it names its own word and
strategies. The page is one file that needs no network.)",
    .examples = {R"(stomata explain examples/anbn.wsa "a a a b" --approx parity)",
                 R"(stomata explain examples/anbncn.wsa "a a b b c c" --approx cf -o page.html)"},
    .run = run_explain,
});

}  // namespace
}  // namespace stomata::cli
