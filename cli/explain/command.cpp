#include <fmt/core.h>

#include "stomata/analysis/models/products.hpp"
#include "stomata/analysis/reports/explanation.hpp"
#include "stomata/analysis/reports/pages.hpp"
#include "stomata/cli/batches/unknown_symbols.hpp"
#include "stomata/cli/explain/counterexample_reader.hpp"
#include "stomata/cli/explain/report.hpp"
#include "stomata/cli/options/model.hpp"
#include "stomata/cli/terminal/files.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/reading/text_models.hpp"
#include "stomata/formats/words.hpp"

namespace stomata::cli {
namespace {

constexpr std::size_t kDefaultRuns = 3;
constexpr std::size_t kMostRuns = 100;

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
  const CounterexampleFile example = read_counterexample_file(file);
  if (!flags.read.semiring) flags.read.semiring = example.semiring;
  choose_common_semiring(flags);
  formats::Loaded loaded = within_limits(reading_limits(flags.limits), [&] {
    return formats::read_text(example.text, file, flags.read);
  });
  warn_of(loaded);
  const bool own_word = operands.size() == 2;
  if (!own_word) {
    if (!example.word && !example.symbols)
      line.refuse("WORD is missing, and FILE is no counterexample that names one");
    if (flags.approx.empty()) flags.approx = example.approx;
    if (example.thresholds && flags.limits.thresholds == Thresholds{})
      flags.limits.thresholds = read_thresholds(*example.thresholds);
    if (!wanted && example.n) wanted = read_count(*example.n, 1, kMostRuns);
  }
  const formats::Alphabet alphabet(loaded.model, flags.read.chars && own_word);
  const Word word = own_word          ? alphabet.read(operands[1])
                    : example.symbols ? *example.symbols
                                      : alphabet.read(*example.word);
  UnknownSymbols unknown(alphabet);
  for (const Symbol& symbol : unknown.find(word)) unknown.note(symbol);

  Chain approx = read_chain(flags.approx, loaded.model);
  if (flags.within) {
    // A run and its image are shown side by side, so the strategies stay with the storage.
    if (!approx.empty())
      std::tie(loaded.model, approx) = analysis::as_automaton(loaded.model, approx, flags.limits);
    formats::Loaded within = within_limits(reading_limits(flags.limits), [&] {
      return formats::read_file_as_fits(file_named(*flags.within), flags.read);
    });
    warn_of(within);
    formats::share_classes({&loaded.model, &within.model});
    loaded = {analysis::product(loaded.model, {}, within.model, flags.limits).first};
    remark("note", "these are the runs of the product, which `convert --within` writes");
  }
  const analysis::Account account = analysis::inquire(
      loaded, {word, wanted.value_or(kDefaultRuns), approx, flags.limits}, flags.engine);
  for (const std::string& one : account.disagreements)
    remark("error", "the engines disagree: " + one);
  if (output) {
    const std::string page = page_of(file.substr(file.rfind('/') + 1), account);
    *output == "-" ? print(page) : write_file(*output, page);
    if (account.partial) remark("note", "some answer is partial; the page says which");
  }
  if (flags.json) {
    print(explanation_json(account.explained.explanation).line());
  } else if (!output) {
    print(explanation_text(account.explained.explanation));
  }
  finish(outcome(!account.disagreements.empty(), account.partial));
}

const Registration kExplain({
    .rank = 25,
    .name = "explain",
    .summary = "Show the runs on a word step by step, in the terminal or as a page",
    .usage = {"FILE WORD [--approx S]… [-n N] [-o PAGE.html] [FLAG…]",
              "COUNTEREXAMPLE [-o PAGE.html] [FLAG…]"},
    .details =
        R"(With --approx, each run stands beside its image, and a run that only the approximation has
shows where the real storage refuses. A rejected word shows its longest prefix that could go on.
A counterexample is a file or a line of JSON from `check` or `prove`; it names its own word and
strategies. The page is one file that needs no network.)",
    .examples = {R"(stomata explain examples/anbn.wsa "a a a b" --approx parity)",
                 R"(stomata explain examples/anbncn.wsa "a a b b c c" --approx cf -o page.html)"},
    .run = run_explain,
});

}  // namespace
}  // namespace stomata::cli
