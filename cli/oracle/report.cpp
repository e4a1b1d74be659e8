#include "stomata/cli/oracle/report.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "stomata/cli/terminal/layout.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/json/json.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

using properties::oracle::Exam;
using properties::oracle::Failure;
using properties::oracle::File;
using properties::oracle::Files;
using properties::oracle::Question;

constexpr std::string_view kName = "counterexample";

std::string verdict(const OracleReport& report) {
  if (report.failure) return "refuted";
  if (report.unknown()) return "unknown";
  return report.tested ? "held" : "emitted";
}

std::string block(std::string_view title, std::string_view text) {
  std::string result = fmt::format("\n{}:\n", title);
  while (!text.empty()) result += fmt::format("  {}\n", formats::take_line(text));
  return result;
}

std::string failure_text(const Failure& failure) {
  const Question& question = failure.question();
  const auto or_nothing = [](const std::string& text) { return text.empty() ? "(nothing)" : text; };
  std::string text = fmt::format("refuted: {}\n", failure.fault.why);
  for (const File& file : failure.exam.files) {
    text += block(std::string(kName) + file.extension, file.text);
  }
  Table table{{"word", show_word(question.word)},
              {"expected", or_nothing(expected_line(question))},
              {"got", or_nothing(failure.fault.got)}};
  if (failure.exam.questions.size() > 1) {
    std::vector<std::string> words;
    for (const Word& word : failure.exam.source.words) words.push_back(show_word(word));
    table.push_back({"among", fmt::to_string(fmt::join(words, ", "))});
  }
  text += "\n" + align(table);
  if (!failure.err.empty()) text += block("The end of its standard error", failure.err);
  if (!failure.minimal) text += "\nShrinking ended at --shrink-time; a smaller file may exist.\n";
  return text + "\n";
}

json::Value failure_json(const Failure& failure) {
  const Exam& exam = failure.exam;
  json::Object object;
  object.add("file", exam.files.front().text)
      .add("word", json::strings(failure.question().word))
      .add("expected", expected_line(failure.question()))
      .add("got", failure.fault.got)
      .add("kind", name_of(failure.fault.kind))
      .add("why", failure.fault.why)
      .add("minimal", failure.minimal);
  if (exam.files.size() > 1) {
    json::Object companions;
    for (std::size_t i = 1; i < exam.files.size(); ++i) {
      companions.add(exam.files[i].extension, exam.files[i].text);
    }
    object.add("companions", companions);
  }
  if (exam.questions.size() > 1) {
    object.add("words", json::array(exam.source.words, json::strings<Word>));
  }
  if (!failure.err.empty()) object.add("stderr", failure.err);
  return object;
}

}  // namespace

std::string oracle_text(const OracleReport& report) {
  const properties::Report& counts = report.counts;
  const std::string setting = fmt::format(
      "Format {}, semiring {}, seed {}{}.\n", report.syllabus.dialect->format,
      report.syllabus.semiring, report.seed, report.shard.empty() ? "" : ", shard " + report.shard);
  if (report.failure)
    return failure_text(*report.failure) + setting + "Replay: " + report.replay + "\n";
  const std::string cases = counted(counts.cases, "case");
  if (!report.tested) return fmt::format("emitted: {}. {}", cases, setting);
  return fmt::format("{}: {}, {} nontrivial, {} undecided. {}", verdict(report), cases,
                     counts.nontrivial, counts.undecided, setting);
}

std::string oracle_json(const OracleReport& report) {
  json::Object object;
  object.add("verdict", verdict(report));
  if (report.failure) {
    object.add("counterexample", failure_json(*report.failure)).add("replay", report.replay);
  }
  object.add("format", report.syllabus.dialect->format)
      .add("semiring", report.syllabus.semiring)
      .add("cases", report.counts.cases)
      .add("nontrivial", report.counts.nontrivial)
      .add("undecided", report.counts.undecided)
      .add("seed", report.seed);
  if (!report.shard.empty()) object.add("shard", report.shard);
  return object.line();
}

Files files_and_words(const Exam& exam) {
  Files files = exam.files;
  files.push_back({".words", ""});
  for (const Word& word : exam.source.words) {
    files.back().text += fmt::format("{}\n", fmt::join(word, " "));
  }
  return files;
}

void save_exam(const Exam& exam, const std::string& folder, const std::string& name) {
  Files files = files_and_words(exam);
  files.push_back({".answers", ""});
  for (const Question& question : exam.questions) {
    files.back().text += expected_line(question) + "\n";
  }
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw InputError(fmt::format("cannot make the folder {}: {}", folder, error.message()));
  for (const File& file : files) {
    write_file(std::filesystem::path(folder) / (name + file.extension), file.text);
  }
}

}  // namespace stomata::cli
