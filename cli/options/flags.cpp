#include "stomata/cli/options/flags.hpp"

#include <fmt/core.h>

#include <thread>

#include "stomata/formats/reading/option_names.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/reference/descriptions/signature.hpp"

namespace stomata::cli {
namespace {

constexpr std::size_t kMostJobs = 1024;

std::string strategy_names() {
  Strings names;
  for (const StrategySignature& strategy : strategy_signatures()) {
    names.push_back(strategy.name);
    if (strategy.parameter == Parameter::optional_k ||
        strategy.parameter == Parameter::optional_levels)
      names.back() += "[:K]";
    if (strategy.parameter == Parameter::required_k ||
        strategy.parameter == Parameter::required_levels)
      names.back() += ":K";
    if (strategy.parameter == Parameter::labels) names.back() += ":MAP";
  }
  return formats::list_names(names, names.size());
}

void declare_engine(CommandLine& line, SolverFlags& flags) {
  // In the order of EngineChoice.
  const Strings names{"optimized", "reference", "both"};
  line.add_choice({"--engine", "NAME",
                   fmt::format("optimized, reference, or both to cross-check them (default: {})",
                               names[static_cast<std::size_t>(flags.engine)]),
                   names},
                  "engines", [&flags](std::size_t place) {
                    flags.engine_given = true;
                    flags.engine = static_cast<analysis::EngineChoice>(place);
                  });
}

}  // namespace

std::string Workers::label() const {
  return shards > 1 ? fmt::format("{}/{}", shard + 1, shards) : "";
}

void declare_without(CommandLine& line, Strings& hypotheses) {
  const Strings names{"total", "injective", "positive-order"};
  line.add_choice({"--without", "HYPOTHESIS", "drop total, injective or positive-order", names},
                  "hypotheses",
                  [&hypotheses, names](std::size_t place) { hypotheses.push_back(names[place]); });
}

void declare_approx(CommandLine& line, Strings& strategies) {
  line.add({"--approx", "S", "one of " + strategy_names() + "; repeat to compose"}, strategies);
}

void declare_within(CommandLine& line, std::optional<std::string>& file) {
  line.add_text({"--within", "FILE",
                 "multiply each word's weight by that in a finite-state FILE, after --approx"},
                file);
}

void declare_semiring(CommandLine& line, const CommandLine::Take& take) {
  Strings names;
  for (const AnySemiring* semiring : all_semirings()) names.emplace_back(semiring->name());
  line.add_choice({"--semiring", "NAME", formats::list_names(names, names.size()), names},
                  "semirings", [take, names](std::size_t place) { take(names[place]); });
}

void declare(CommandLine& line, formats::ReadOptions& read) {
  declare_semiring(line, [&read](const std::string& name) { read.semiring = name; });
  line.add({"--unweighted", "", "take every weight as one"}, read.unweighted);
  line.add({"--as-costs", "",
            "read each probability p as the cost −ln p, to 40 digits, in log or tropical"},
           read.as_costs);
  declare_reading(line, read);
}

void declare_reading(CommandLine& line, formats::ReadOptions& read) {
  const Strings from = formats::format_names();
  line.add_choice(
      {"--from", "FORMAT",
       formats::list_names(from, from.size()) + " (default: by the extension or the content)",
       from},
      "formats", [&read, from](std::size_t place) { read.from = from[place]; });
  line.add_choice(
      {"--automaton", "KIND", "a CFG's automaton: top-down (the default), rtn, left-corner or lr0",
       formats::kOptionNames<PushdownKind>},
      "automata",
      [&read](std::size_t place) { read.automaton = static_cast<PushdownKind>(place); });
  line.add_text({"--start", "SYMBOL", "a grammar's start symbol"}, read.start);
  line.add_text({"--lexicon", "FILE", "the lexicon of a grammar that comes as two files"},
                read.lexicon);
  line.add_text({"--symbols", "FILE", "the symbol table of an OpenFst acceptor"}, read.symbols);
  line.add_text(
      {"--parentheses", "FILE", "the pairs of labels that make an OpenFst acceptor a PDT"},
      read.parentheses);
  line.add_choice(
      {"--dialect", "NAME", "whose AT&T text it is: openfst, kaldi, foma, hfst, pyfoma or k2",
       formats::kOptionNames<formats::Dialect>},
      "dialects",
      [&read](std::size_t place) { read.dialect = static_cast<formats::Dialect>(place); });
  line.add_choice(
      {"--project", "SIDE", "input or output: read a transducer as the acceptor of that side",
       formats::kOptionNames<formats::Tape>},
      "sides", [&read](std::size_t place) { read.project = static_cast<formats::Tape>(place); });
  line.add_choice({"--accept", "MODE",
                   "final-state (the default) or empty-stack, for a JFLAP or typed automaton",
                   formats::kOptionNames<formats::Acceptance>},
                  "modes", [&read](std::size_t place) {
                    read.accept = static_cast<formats::Acceptance>(place);
                  });
}

void declare(CommandLine& line, Limits& limits) {
  line.add_positive({"--timeout", "SECONDS",
                     fmt::format("give up on a word or construction after this time (default: {})",
                                 limits.seconds)},
                    limits.seconds);
  line.add_count(
      {"--max-memory", "MB",
       fmt::format("give up when the process holds this much (default: {})", limits.megabytes)},
      limits.megabytes, 1);
  line.add_positive({"--effort", "FACTOR", "scale the searches that may have no end (default: 1)"},
                    limits.effort);
  line.add({"--thresholds", "LIST", "take the methods that a counterexample of check names"},
           [&limits](const std::string& value) { limits.thresholds = read_thresholds(value); });
}

void declare(CommandLine& line, Workers& workers) {
  line.add({"--jobs", "N", "work on N threads, or with 0 on every core (default: 1)"},
           [&workers](const std::string& value) {
             workers.jobs = read_count(value, 0, kMostJobs);
             if (workers.jobs == 0)
               workers.jobs = std::max(1U, std::thread::hardware_concurrency());
           });
  line.add({"--shard", "I/N", "take only every Nth item, starting with the Ith; I counts from 1"},
           [&workers](const std::string& value) {
             const std::size_t slash = value.find('/');
             if (slash == std::string::npos) {
               throw InputError(fmt::format("'{}' is not of the form I/N, such as 1/4", value));
             }
             workers.shards = read_count(value.substr(slash + 1), 1);
             workers.shard = read_count(value.substr(0, slash), 1, workers.shards) - 1;
           });
}

void declare_unshared(CommandLine& line, SolverFlags& flags) {
  declare_approx(line, flags.approx);
  declare_within(line, flags.within);
  declare_engine(line, flags);
  declare(line, flags.read);
  line.add({"--chars", "", "each character of a word is a symbol"}, flags.read.chars);
  line.add({"--json", "", "print one line of JSON for each answer"}, flags.json);
  declare(line, flags.limits);
}

void declare(CommandLine& line, SolverFlags& flags) {
  declare_unshared(line, flags);
  declare(line, flags.workers);
}

}  // namespace stomata::cli
