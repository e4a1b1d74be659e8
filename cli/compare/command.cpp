#include <fmt/core.h>

#include <filesystem>
#include <sstream>
#include <utility>

#include "stomata/cli/batches/certificate_file.hpp"
#include "stomata/cli/compare/request.hpp"
#include "stomata/cli/options/model.hpp"
#include "stomata/cli/terminal/files.hpp"
#include "stomata/cli/terminal/layout.hpp"
#include "stomata/cli/terminal/progress.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/words.hpp"

namespace stomata::cli {
namespace {

/// The words are short and many.
constexpr double kDefaultTimeout = 10;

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

Strings read_lines(const std::string& path) {
  std::istringstream bytes(formats::read_bytes(file_named(path)));
  Strings lines;
  try {
    for (formats::LineReader reader(bytes); const auto line = reader.next_verbatim();)
      lines.push_back(*line);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path, error.what()));
  }
  return lines;
}

Strings parse_compare_flags(CommandLine& line, CompareFlags& flags, CertificateFile& certificate) {
  analysis::ComparisonOptions& options = flags.options;
  line.add_count(
      {"--up-to", "LEN", "compare exactly the words up to this length, and do not search"},
      options.up_to, 0);
  line.add_text({"--words", "FILE", "compare on this corpus, which has one word to a line"},
                flags.words);
  line.add_text({"--against", "KEY", "compare each FILE, or each file in a folder, with this one"},
                flags.key);
  line.add_text(
      {"-o", "PAGE.html", "also write the witness as a page; with --against, a folder of pages"},
      flags.page);
  line.add_choice({"--require", "FORM",
                   "with --against: " + formats::list_names(grading::kRequirementNames, SIZE_MAX) +
                       "; may be repeated",
                   grading::kRequirementNames},
                  "forms", [&](std::size_t place) {
                    flags.requirements.push_back(static_cast<grading::Requirement>(place));
                  });
  line.add({"--csv", "", "with --against: print the table for a spreadsheet"}, flags.csv);
  double duration = 0;
  line.add_positive({"--duration", "SECONDS",
                     "search for at most this long, with steps in proportion (default: the steps "
                     "of 8, for at most 60)"},
                    duration);
  line.add_count({"--seed", "N", "try other random words (default: 0)"}, options.seed, 0,
                 UINT64_MAX);
  line.add_count(
      {"--rows", "N", fmt::format("cut the table after N words (default: {})", flags.rows)},
      flags.rows, 0);
  certificate.declare(line);
  declare(line, flags);
  Strings files = line.parse_with_file();
  options.most_seconds = duration > 0 ? duration : analysis::kLongestDefaultSearch;
  if (duration > 0) options.seconds = duration;
  if (!flags.key && (flags.csv || !flags.requirements.empty()))
    line.refuse("--require and --csv are for --against");
  if (flags.csv && flags.json) line.refuse("give --csv or --json, not both");
  if (flags.key && certificate.wanted())
    line.refuse("--certificate is for one comparison, not for --against");
  if (flags.within && (certificate.wanted() || flags.key))
    line.refuse(
        "--certificate and --against take no --within; `convert --within` writes the product as a "
        "file");
  if (flags.words && options.up_to) line.refuse("give --words or --up-to, not both");
  if (flags.words == "-" && (flags.key == "-" || std::ranges::count(files, "-") > 0)) {
    line.refuse("standard input cannot hold both a FILE and the words");
  }
  if (!flags.key && files.size() > 2) {
    line.refuse("there are more than two files; --against compares many with one");
  }
  if (!flags.key && files.size() == 1 && flags.approx.empty()) {
    line.refuse("give --approx or a second file");
  }
  if ((flags.key || files.size() == 2) && !flags.approx.empty()) {
    line.refuse(
        "give --approx or a second file, not both; `convert --approx` writes A(M) as a file");
  }
  if (flags.page == "-") line.refuse("-o needs a name; standard output has the report");
  for (const std::string& file : files) {
    std::error_code missing;
    if (flags.page && std::filesystem::equivalent(*flags.page, file, missing))
      line.refuse("-o would write into " + file);
  }
  if (flags.words) flags.corpus = read_lines(*flags.words);
  return files;
}

void run_compare(CommandLine& line) {
  CompareFlags flags{
      {.engine = analysis::EngineChoice::both, .limits = {.seconds = kDefaultTimeout}}};
  CertificateFile certificate;
  const Strings files = parse_compare_flags(line, flags, certificate);
  if (flags.key) grade_answers(files, flags);

  Strings paths = files;
  choose_common_semiring(flags);
  if (flags.within) paths.push_back(*flags.within);
  const auto loaded = std::make_shared<const std::vector<formats::Loaded>>(
      load_all(paths, flags.read, flags.limits));
  const std::shared_ptr<const Model> model(loaded, &loaded->front().model);
  const std::shared_ptr<const Model> other(loaded, &loaded->at(files.size() - 1).model);
  const Chain chain = read_chain(flags.approx, *model);
  if (flags.page) require_replaceable(*flags.page);
  certificate.require_writable();
  std::optional<optimized::Traits> traits;
  Table names{{"M", describe(files.front(), *model)}};
  if (files.size() == 2) {
    names.push_back({"N", describe(files.back(), *other)});
  } else {
    traits = analysis::traits_of(*model, chain, flags.limits);
    names.push_back({"A", describe(chain)});
  }
  const std::shared_ptr<const Model> within =
      flags.within ? std::shared_ptr<const Model>(loaded, &loaded->back().model) : nullptr;
  if (within) names.push_back({"within", describe(*flags.within, *within)});
  const auto solver_of = [&](const Factors& factors, const Chain& approx) {
    const auto [product, rest] = factors.product(approx, flags.limits);
    return make_solver(product, flags, rest);
  };
  const analysis::Solver left = solver_of({model, within}, {});
  const analysis::Solver right = solver_of({other, within}, chain);
  std::string heading = align(names) + "\n";
  if (traits) heading += theorems_text(*traits, semiring_of(*model)) + "\n";
  if (flags.json) heading.clear();

  Progress progress(flags.workers.share(flags.corpus.size()), "words");
  flags.options.on_progress = [&](std::size_t words) {
    // Only now is it certain that the length is not refused.
    if (words > 0) print(std::exchange(heading, ""));
    progress.advance(words);
  };
  const auto on_row = [&](const analysis::ComparedWord& word) {
    if (!flags.json) return;
    progress.hide();
    print(word_json(word));
  };
  const ComparisonReport report = compare_as_asked(left, right, traits, flags, on_row);
  progress.hide();
  print(flags.json ? summary_json(report) : heading + findings_text(report));
  if (flags.page) {
    const auto name = [&](const char* side, const std::string& path) {
      return fmt::format("{} ({})", side, std::filesystem::path(path).filename().string());
    };
    formats::Loaded coarse;
    if (traits && report.comparison.witness)
      coarse.model =
          analysis::approximated(*model, chain, flags.limits, [](auto /*kind*/, auto /*text*/) {});
    const analysis::PageSide second =
        traits ? analysis::PageSide{"A(M)", &coarse}
               : analysis::PageSide{name("N", files.back()), &loaded->at(1)};
    write_file(*flags.page,
               page_of(report, {name("M", files.front()), &loaded->front()}, second, flags));
  }
  if (certificate.wanted()) {
    const certificate_files::Writer first(model, {}, flags.read, flags.limits);
    certificate.add(first.compare({other, chain, flags.read, flags.limits}, report), "the verdict");
    certificate.write();
  }
  const Exit code = exit_code(report);
  // A bounded verdict is not expected to have evidence.
  finish(outcome(
      code == Exit::refuted || certificate.refutes_an_answer(),
      code == Exit::partial || (report.comparison.unbounded && certificate.lacks_evidence())));
}

const Registration kCompare({
    .rank = 30,
    .name = "compare",
    .summary = "Compare an automaton with its approximation, or two files",
    .usage = {"FILE --approx S… [--up-to LEN | --words FILE] [FLAG…]",
              "FILE OTHER [--up-to LEN | --words FILE] [FLAG…]",
              "FILE… --against KEY [--require FORM]… [--csv] [FLAG…]"},
    .details =
        R"(Says whether the strategy is total or injective, and so which theorem applies. Then decides what
can be decided, searches the words of both sides, and names the shortest gained, lost or reweighted.
The exit code is 1 if two files differ, a theorem is violated or the engines disagree, and 3 if
the verdict is unknown. A difference that the theorems allow is no fault. The reference checks what
it can in about a second for each side; --engine both lets it take its time.)",
    .examples = {"stomata compare examples/anbncn.wsa --approx cf",
                 "stomata compare examples/anbn.wsa --approx bound:2 --up-to 10"},
    .run = run_compare,
});

}  // namespace
}  // namespace stomata::cli
