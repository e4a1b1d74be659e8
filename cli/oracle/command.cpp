#include <fmt/core.h>

#include <map>
#include <mutex>

#include "stomata/cli/batches/case_runner.hpp"
#include "stomata/cli/batches/counterexample.hpp"
#include "stomata/cli/oracle/child.hpp"
#include "stomata/cli/oracle/report.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/cli/terminal/progress.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

namespace oracle = properties::oracle;

struct OracleRequest {
  Strings command;
  oracle::Syllabus syllabus;
  CaseFlags cases{.default_cases = 100, .batch = 1};
  double tolerance = 1e-6;
  double seconds = 10;
  double shrink_seconds = 120;
  std::string corpus;
  std::string output;
  bool json = false;
  Strings replay{"oracle"};  ///< The flags that decide what a case is, and whether it fails.
};

void declare_instances(CommandLine& line, OracleRequest& request) {
  oracle::Syllabus& syllabus = request.syllabus;
  Strings formats;
  for (const oracle::Dialect& dialect : oracle::dialects()) formats.push_back(dialect.format);
  line.add_choice(
      {"--format", "FORMAT", "wsa (the default), nltk, rustomata, disco-dop, att or jff", formats},
      "formats", [&](std::size_t place) { syllabus.dialect = &oracle::dialects()[place]; });
  declare_semiring(line, [&](const std::string& name) { syllabus.semiring = name; });
  line.add({"--model", "KIND", "only cfg, mcfg or that storage; may be repeated"}, syllabus.models);
  line.add_count({"-n", "N", "compare the weights of the N best runs, all on the word's line"},
                 syllabus.n, 1, 1000);
  const auto forbid = [&](const std::string& name, const std::string& help, bool& allowed) {
    line.add({name, "", help}, [&request, &allowed, name](const std::string& value) {
      if (value != "true") throw InputError("this flag takes no value");
      allowed = false;
      request.replay.push_back(name);
    });
  };
  oracle::Difficulties& allowed = syllabus.allowed;
  forbid("--no-empty-rules", "no empty rule or component, no ε-transition", allowed.empty_rules);
  forbid("--no-cycles", "no A ⇒ … ⇒ A, no cycle of ε-transitions", allowed.cycles);
  forbid("--no-left-recursion", "no A ⇒ … ⇒ A α", allowed.left_recursion);
  forbid("--no-ambiguity", "no word has two runs", allowed.ambiguity);
}

OracleRequest read_oracle_request(CommandLine& line) {
  OracleRequest request;
  const auto add_replayed = [&](const Flag& flag, const CommandLine::Take& take) {
    line.add(flag, [&request, take, name = flag.name](const std::string& value) {
      take(value);
      append_flags(request.replay, name, {value});
    });
  };
  const auto add_folder = [&](const Flag& flag, std::string& folder) {
    line.add(flag, [&folder](const std::string& value) {
      if (value.empty() || value == "-") throw InputError("this flag needs a folder");
      folder = value;
    });
  };
  add_replayed({"--program", "'COMMAND {}'", "the program to test; {} stands for the file"},
               [&](const std::string& value) {
                 request.command = split_command(value);
                 if (with_path(request.command, "") != request.command) return;
                 throw InputError("the command has no {} to stand for the instance's file");
               });
  declare_instances(line, request);
  add_replayed({"--tolerance", "X", "the relative error allowed in a decimal (default: 1e-6)"},
               [&](const std::string& value) {
                 request.tolerance = read_positive(value);
                 if (request.tolerance >= 1)
                   throw InputError("a relative error of 1 or more would allow any answer");
               });
  add_replayed({"--timeout", "SECONDS", "a call that takes longer is a hang (default: 10)"},
               [&](const std::string& value) { request.seconds = read_positive(value); });
  line.add_positive({"--shrink-time", "SECONDS", "stop shrinking after this time (default: 120)"},
                    request.shrink_seconds);
  declare(line, request.cases);
  add_folder({"--emit", "DIR", "write each case there, with its words and answers"},
             request.corpus);
  add_folder({"-o", "DIR", "write the counterexample there, likewise"}, request.output);
  line.add({"--json", "", "print one line of JSON"}, request.json);

  const Strings operands = line.parse();
  if (!operands.empty()) {
    line.refuse(fmt::format("unexpected '{}'; put the whole command in quotes after --program",
                            operands.front()));
  }
  if (request.command.empty() && request.corpus.empty()) line.refuse("give --program or --emit");
  settle(line, request.cases);
  oracle::Syllabus& syllabus = request.syllabus;
  append_flags(request.replay, "--model", syllabus.models);
  oracle::settle(syllabus);
  append_flags(request.replay, "--format", {syllabus.dialect->format});
  append_flags(request.replay, "--semiring", {syllabus.semiring});
  if (syllabus.n > 0) append_flags(request.replay, "-n", {std::to_string(syllabus.n)});
  append_flags(request.replay, "--seed", {std::to_string(request.cases.seed.value_or(0))});
  return request;
}

class Examination {
 public:
  explicit Examination(const OracleRequest& request)
      : request_(request),
        examiner_(request.syllabus, [this](const oracle::Files& files, const auto& semiring) {
          const Workspace::Folder folder(workspace_, files);
          const std::string path = folder.path(files.front().extension);
          return properties::Instance{formats::read_file(path, {.semiring = semiring}).model};
        }) {}

  OracleReport run() {
    OracleReport report{.syllabus = request_.syllabus,
                        .seed = request_.cases.seed.value_or(0),
                        .shard = request_.cases.workers.label(),
                        .tested = !request_.command.empty()};
    report.counts = run_cases([this](const auto& part) { return run_case(part.seed, part.first); },
                              request_.cases, request_.syllabus.dialect->format);
    if (!report.counts.counterexample) return report;

    const std::size_t number = report.counts.counterexample->case_number;
    Strings replay = request_.replay;
    append_flags(replay, "--case", {std::to_string(number + 1)});
    report.replay = command_text(replay);
    if (Progress::possible()) remark("note", "a case fails: " + report.replay);
    Progress progress(0, "calls to shrink it");
    const auto counted_sitting = [&](const oracle::Exam& exam) {
      progress.advance();
      return sit(exam);
    };
    report.failure =
        oracle::shrink(failures_.at(number), examiner_, counted_sitting, request_.shrink_seconds);
    return report;
  }

 private:
  oracle::Grade sit(const oracle::Exam& exam) {
    for (std::size_t i = 0; i < exam.questions.size(); ++i) {
      const std::string& dispute = exam.questions[i].dispute;
      if (dispute.empty()) continue;
      return {{{oracle::FaultKind::engines, "stomata's own engines disagree: " + dispute, i}}};
    }
    if (request_.command.empty()) return {.confirmed = 1};
    const Workspace::Folder folder(workspace_, files_and_words(exam));
    const Strings command = with_path(request_.command, folder.path(exam.files.front().extension));
    return grade(exam, run_child(workspace_, command, folder.path(".words"), request_.seconds),
                 request_.syllabus, request_.tolerance);
  }

  properties::Report run_case(std::uint64_t seed, std::size_t number) {
    const oracle::Exam exam = examiner_.draw(seed, number);
    const oracle::Grade grade = sit(exam);
    const bool disputed =
        !grade.faults.empty() && grade.faults.front().kind == oracle::FaultKind::engines;
    if (!request_.corpus.empty() && !disputed) {
      save_exam(exam, request_.corpus, fmt::format("case-{:04}", number + 1));
    }
    if (grade.faults.empty())
      return {1, grade.confirmed > 0 ? 1U : 0U, grade.unknown > 0 ? 1U : 0U};
    const std::lock_guard lock(mutex_);
    failures_.emplace(number, oracle::Failure{exam, grade.faults.front(), grade.err});
    return {.cases = 1, .counterexample = properties::Counterexample{.case_number = number}};
  }

  const OracleRequest& request_;
  Workspace workspace_;
  oracle::Examiner examiner_;
  std::mutex mutex_;
  std::map<std::size_t, oracle::Failure> failures_;
};

void run_oracle(CommandLine& line) {
  const OracleRequest request = read_oracle_request(line);
  const OracleReport report = Examination(request).run();
  print(request.json ? oracle_json(report) : oracle_text(report));
  if (report.failure && !request.output.empty()) {
    save_exam(report.failure->exam, request.output, "counterexample");
  }
  finish(outcome(report.failure.has_value(), report.unknown()));
}

const Registration kOracle({
    .rank = 70,
    .name = "oracle",
    .summary = "Test someone else's parser against both engines",
    .usage = {"--program 'COMMAND {}' [--format FORMAT] [--semiring NAME] [FLAG…]",
              "--emit DIR [--format FORMAT] [--semiring NAME] [FLAG…]"},
    .details =
        R"(Runs COMMAND, without a shell, once for each random instance: the instance's file stands in place
of {}, the words come on standard input, and one weight to a line is expected. A wrong answer, a
crash or a hang is shrunk to a minimal file and word, and the exit code is 1. The default semiring
is the one in which `stomata weight` reads the format. See examples/adapters/nltk_adapter.py.)",
    .examples = {"stomata oracle --program 'stomata weight {}' --format nltk --cases 10",
                 "stomata oracle --emit corpus --format nltk --semiring viterbi --cases 10"},
    .run = run_oracle,
});

}  // namespace
}  // namespace stomata::cli
