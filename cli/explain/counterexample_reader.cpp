#include "stomata/cli/explain/counterexample_reader.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

void read_comments(Exhibit& exhibit) {
  std::vector<std::string> right;
  for (std::string_view rest = exhibit.text; !rest.empty();) {
    std::string_view line = formats::take_line(rest);
    if (!line.starts_with("% ")) continue;
    formats::take_field(line);
    const std::string_view key = formats::take_field(line);
    const std::string value(formats::trim(line));
    if (key == "word:" && !exhibit.word) exhibit.word = value;
    if (key == "approx:" || key == "left:") exhibit.approx.push_back(value);
    if (key == "right:") right.push_back(value);
    if (key == "thresholds:") exhibit.thresholds = value;
    if (key == "n:") exhibit.n = value;
    if (key == "semiring:") exhibit.semiring = value;
  }
  // Of a conjecture, the left side has the run too many. If that is M, the right side loses it.
  if (exhibit.approx.empty()) exhibit.approx = right;
  // Without a word it is no counterexample, and its comments are only comments.
  if (!exhibit.word) exhibit = {std::move(exhibit.text)};
}

Exhibit from_json(const nlohmann::json& found) {
  const char* key = found.contains("grammar") ? "grammar"
                    : found.contains("file")  ? "file"
                                              : "automaton";
  Exhibit exhibit{found.at(key).get<std::string>()};
  read_comments(exhibit);
  exhibit.symbols = found.at("word").get<Word>();
  if (!found.contains("left")) exhibit.approx = found.value("approx", exhibit.approx);
  return exhibit;
}

}  // namespace

Exhibit read_exhibit(const std::string& path) {
  Exhibit exhibit{formats::read_bytes(path)};
  std::string_view rest = formats::skip_blanks(exhibit.text);
  if (!rest.starts_with("{\"")) {
    read_comments(exhibit);
    return exhibit;
  }
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::string_view line = formats::trim(formats::take_line(rest));
    if (line.empty()) continue;
    try {
      const nlohmann::json report = nlohmann::json::parse(line);
      if (report.contains("counterexample")) return from_json(report.at("counterexample"));
    } catch (const nlohmann::json::exception& error) {
      throw InputError(fmt::format("{}:{}: this is no line of `check --json` or `prove --json`: {}",
                                   path, number, error.what()));
    }
  }
  throw InputError(path + ": no line of this JSON has a counterexample");
}

}  // namespace stomata::cli
