#include <fmt/core.h>

#include <ctime>
#include <utility>

#include "stomata/cli/comparison_report.hpp"
#include "stomata/cli/layout.hpp"
#include "stomata/cli/model.hpp"
#include "stomata/cli/progress.hpp"

namespace stomata::cli {
namespace {

constexpr std::size_t kDefaultRows = 20;
/// The words are short and many.
constexpr double kDefaultTimeout = 10;
/// Without --up-to. Processor time, so that a busy machine gets as far as an idle one.
constexpr std::clock_t kDefaultTime = 3 * CLOCKS_PER_SEC;

std::string describe(const std::string& path, const Model& model) {
  const auto* grammar = std::get_if<Grammar>(&model);
  const std::string kind =
      grammar ? fmt::format("{}context-free grammar", is_context_free(*grammar) ? "" : "multiple ")
              : std::get<AutomatonDescription>(model).storage.kind + " automaton";
  return fmt::format("{} ({}, {})", path, kind, semiring_of(model).name());
}

std::string describe(const Chain& chain) {
  std::string text;
  for (const StrategyDescription& strategy : chain) {
    text += (text.empty() ? "" : ", then ") + show(strategy);
  }
  return text;
}

[[noreturn]] void compare_words(const properties::Solver& left, const properties::Solver& right,
                                const SolverFlags& flags, std::optional<std::size_t> up_to,
                                std::string heading, ComparisonReport& report) {
  std::set<Symbol> alphabet = left.alphabet();
  alphabet.insert(right.alphabet().begin(), right.alphabet().end());
  const std::size_t length = up_to.value_or(properties::default_length(alphabet.size()));
  const Workers& workers = flags.workers;
  if (workers.shards > 1) report.shard = fmt::format("{}/{}", workers.shard + 1, workers.shards);
  report.engine = flags.engine;
  report.chars = flags.chars;

  Progress progress(workers.share(properties::count_words(alphabet.size(), length)), "words");
  const auto on_word = [&](const properties::ComparedWord& word) {
    print(std::exchange(heading, ""));  // Only now is it certain that the length is not refused.
    report.record(word);
    if (flags.json && (!word.rejected || word.left.disagreement || word.right.disagreement)) {
      progress.hide();
      print(word_json(word));
    }
    progress.advance();
  };
  // Shards must all reach the same length.
  const auto enough = [&, start = std::clock()] {
    return !up_to && workers.shards == 1 && std::clock() - start > kDefaultTime;
  };
  report.comparison = properties::compare(left, right,
                                          {.up_to = length,
                                           .jobs = workers.jobs,
                                           .shard = workers.shard,
                                           .shards = workers.shards,
                                           .total = report.traits && report.traits->total,
                                           .injective = report.traits && report.traits->injective,
                                           .on_word = on_word,
                                           .enough = enough});
  progress.hide();
  print(flags.json ? summary_json(report) : heading + findings_text(report));
  finish(report.exit_code());
}

void run(CommandLine& line) {
  std::optional<std::size_t> up_to;
  ComparisonReport report{.most_rows = kDefaultRows};
  SolverFlags flags{.engine = properties::EngineChoice::both,
                    .limits = {.seconds = kDefaultTimeout}};
  line.add({"--up-to", "LEN",
            "the greatest length of a word (default: what a few seconds allow, at most 8)"},
           [&](const std::string& value) { up_to = read_count(value, 0); });
  line.add({"--rows", "N", fmt::format("cut the table after N words (default: {})", kDefaultRows)},
           [&](const std::string& value) { report.most_rows = read_count(value, 0); });
  declare(line, flags);
  const std::vector<std::string> files = line.parse();
  if (files.empty()) line.refuse("FILE is missing");
  if (files.size() > 2) line.refuse("there are more than two files");
  if (files.size() == 1 && flags.approx.empty()) line.refuse("give --approx or a second file");
  if (files.size() == 2 && !flags.approx.empty()) {
    line.refuse(
        "give --approx or a second file, not both; `convert --approx` writes A(M) as a file");
  }

  const std::vector<Model> models = load_all(files, flags.read);
  const Model& model = models.front();
  Table names{{"M", describe(files.front(), model)}};
  const Chain chain = read_chain(flags.approx, model);
  if (files.size() == 2) {
    names.push_back({"N", describe(files.back(), models.back())});
  } else {
    report.traits = traits_of(model, chain, flags.limits);
    names.push_back({"A", describe(chain)});
  }
  const properties::Solver left = make_solver(model, flags);
  const properties::Solver right = make_solver(models.back(), flags, chain);
  std::string heading = align(names) + "\n";
  if (report.traits) heading += theorems_text(*report.traits, semiring_of(model)) + "\n";
  compare_words(left, right, flags, up_to, flags.json ? "" : heading, report);
}

const Registration kCompare({
    .rank = 30,
    .name = "compare",
    .summary = "Compare an automaton with its approximation, or two files",
    .usage = {"FILE --approx S… [--up-to LEN] [FLAG…]", "FILE OTHER [--up-to LEN] [FLAG…]"},
    .details =
        R"(Says whether the strategy is total or injective, and so which theorem applies. Then weighs every
word up to a length on both sides, and names the shortest words gained, lost or reweighted.
The exit code is 1 if two files differ, a theorem is violated or the engines disagree, and 3 if
a weight stays unknown. A difference that the theorems allow is no fault.)",
    .examples = {"stomata compare examples/anbncn.wsa --approx cf",
                 "stomata compare examples/anbn.wsa --approx bound:2 --up-to 10"},
    .run = run,
});

}  // namespace
}  // namespace stomata::cli
