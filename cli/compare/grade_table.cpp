#include "stomata/cli/compare/grade_table.hpp"

#include <fmt/format.h>

#include "stomata/cli/terminal/layout.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::cli {
namespace {

/// As RFC 4180 has it. An apostrophe keeps a spreadsheet from taking a cell for a formula, a number
/// or a date.
std::string csv_cell(const std::string& text) {
  std::string cell = without_controls(text);
  const std::string_view content = formats::trim(cell);
  if (!content.empty() &&
      (content.find_first_of("=+-@") == 0 ||
       (content.find_first_not_of("0123456789.,:/-+eE%$()") == std::string::npos &&
        content.find_first_of("0123456789") != std::string::npos)))
    cell.insert(0, "'");
  if (cell.find_first_of("\",; ") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char byte : cell) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

}  // namespace

GradeTable::GradeTable(const Strings& files, const CompareFlags& flags) : flags_(flags) {
  for (const std::string& file : files)
    columns_ = std::max(columns_, formats::display_width(without_controls(file)));
  if (flags.csv) print("file,verdict,scope,witness,reason\n");
}

void GradeTable::add(const std::string& file, const Grade& grade) {
  for (const std::string& warning : grade.warnings) remark("warning", warning);
  if (flags_.csv) {
    print(fmt::format("{},{},{},{},{}\n", csv_cell(file), grade.verdict, grade.scope,
                      csv_cell(grade.witness), csv_cell(grade.text)));
  } else {
    print(flags_.json
              ? grade.json
              : fmt::format("{}  {:{}}  {}\n", pad(without_controls(file), columns_), grade.verdict,
                            flags_.requirements.empty() ? 9 : 10, grade.text));
  }
  ++verdicts_[grade.verdict];
  wrong_beyond_ += grade.differs_beyond ? 1 : 0;
  exits_.insert(grade.exit);
}

void GradeTable::finish() const {
  std::string counts;
  for (const auto& [verdict, number] : verdicts_) {
    counts +=
        (counts.empty() ? "" : ", ") +
        (verdict == "error" ? counted(number, verdict) : fmt::format("{} {}", number, verdict));
    if (verdict == "equal" && wrong_beyond_ > 0)
      counts += fmt::format(" up to the length, of which {} known to be wrong on a longer word",
                            wrong_beyond_ == 1 ? "1 is" : fmt::format("{} are", wrong_beyond_));
  }
  if (counts.empty()) remark("note", "this shard has no file");
  if (!flags_.json && !flags_.csv && !counts.empty()) print("\n" + counts + ".\n");
  if (exits_.contains(Exit::bad_input)) cli::finish(Exit::bad_input);
  cli::finish(
      outcome(exits_.contains(Exit::refuted), exits_.contains(Exit::partial) || exits_.empty()));
}

}  // namespace stomata::cli
