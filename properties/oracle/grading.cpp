#include "stomata/properties/oracle/grading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "stomata/formats/text/text.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::properties::oracle {
namespace {

using Strings = std::vector<std::string>;

constexpr int kExitPartial = 3;
constexpr std::size_t kLongestQuote = 200;

std::string excerpt(std::string_view text) {
  std::string kept;
  while (!text.empty() && kept.size() < kLongestQuote) {
    const formats::Character next = formats::first_character(text);
    const std::string_view bytes = formats::take(text, next.size);
    kept += next.code == U'\uFFFD' || (next.code < ' ' && next.code != '\t') ? "\uFFFD" : bytes;
  }
  return text.empty() ? kept : kept + "…";
}

bool gives_up(std::string_view line) {
  return formats::lower_case(line).starts_with("unknown") ||
         (line.starts_with('{') && line.find(R"("partial")") != std::string_view::npos);
}

/// The weights on a line: alone, in a list, or under the keys "weight" of a JSON object.
Strings fields_of(std::string_view line, bool list) {
  constexpr std::string_view kKey = R"("weight":)";
  std::string text;
  if (line.starts_with('{')) {
    for (auto at = line.find(kKey); at != std::string_view::npos; at = line.find(kKey)) {
      line.remove_prefix(at + kKey.size());
      text.append(line.substr(0, line.find_first_of(",}"))) += ' ';
    }
    std::erase(text, '"');
  } else {
    text = line;
    const auto separates = [&](char c) { return list && (c == ',' || c == '[' || c == ']'); };
    std::ranges::replace_if(text, separates, ' ');
  }
  std::vector<std::string_view> fields;
  formats::split_fields(text, fields);
  return {fields.begin(), fields.end()};
}

/// Compares what programs print with what the engines show. Throws InputError for what is no
/// weight.
class Scale {
 public:
  Scale(const AnySemiring& semiring, double tolerance)
      : semiring_(&semiring), tolerance_(tolerance) {}

  [[nodiscard]] bool same(const std::string& expected, const std::string& field) const {
    const std::string got = literal(field);
    if (!is_numeric()) return semiring_->read(expected) == semiring_->read(got);
    const Number a = read_number(expected);
    const Number b = read_number(got);
    if (a.infinity != 0 || b.infinity != 0) return a == b;
    if ((expected + got).find_first_of(".e") == std::string::npos) return a == b;
    // Where weights are added, they are logarithms, whose error near 0 is absolute.
    const mpq_class least = semiring_->one().show() == "0" ? 1 : 0;
    return abs(a.value - b.value) <= tolerance_ * std::max<mpq_class>(abs(a.value), least);
  }

  [[nodiscard]] bool is_zero(const std::string& field) const {
    return same(semiring_->zero().show(), field);
  }

 private:
  [[nodiscard]] bool is_numeric() const {
    const std::string one = semiring_->one().show();
    return one == "0" || one == "1";
  }

  [[nodiscard]] std::string literal(const std::string& field) const {
    std::string text = formats::lower_case(field);
    if (text == "false" || text == "no" || text == "none" || text == "null") {
      return semiring_->zero().show();
    }
    if (text == "yes") return "true";
    if (text.ends_with("infinity")) text.resize(text.size() - std::strlen("inity"));
    return text;
  }

  const AnySemiring* semiring_;
  mpq_class tolerance_;
};

/// The kind of fault in one line, and what to call it.
std::optional<Fault> judge(const Question& question, std::string_view line, const Scale& scale,
                           std::size_t n) {
  Strings got = fields_of(line, n > 0);
  try {
    if (n == 0 && got.size() != 1) throw InputError("expected one weight");
    const auto is_zero = [&](const std::string& field) { return scale.is_zero(field); };
    const bool accepts = !std::ranges::all_of(got, is_zero);
    if (n > 0) {
      got.resize(std::min(got.size(), n));
      while (!got.empty() && is_zero(got.back())) got.pop_back();
    }
    const auto same = [&](const auto& a, const auto& b) { return scale.same(a, b); };
    if (std::ranges::equal(question.weights, got, same)) return std::nullopt;
    if (!question.accepted) {
      return Fault{FaultKind::false_accept, "the program accepts a word that has no run"};
    }
    if (!accepts) return Fault{FaultKind::wrong_weight, "the program misses every run of a word"};
    return Fault{FaultKind::wrong_weight, n > 0 ? "the program's list of best weights is wrong"
                                                : "the program gives a wrong weight"};
  } catch (const InputError& error) {
    return Fault{FaultKind::unreadable,
                 "the program prints an unreadable weight: " + excerpt(error.what())};
  }
}

std::optional<Fault> fault_of_call(const Response& response, bool gave_up) {
  if (response.end == Response::End::timeout) {
    return Fault{FaultKind::hang, "the program hangs: it was killed at the time limit"};
  }
  if (response.end == Response::End::flood) {
    return Fault{FaultKind::hang, "the program prints without end: it was killed at the limit"};
  }
  if (response.end == Response::End::signal) {
    return Fault{FaultKind::crash, fmt::format("the program crashes with signal {} ({})",
                                               response.code, strsignal(response.code))};
  }
  if (response.code == 0 || (response.code == kExitPartial && gave_up)) return std::nullopt;
  return Fault{FaultKind::crash, fmt::format("the program fails with exit code {}", response.code)};
}

}  // namespace

std::string_view name_of(FaultKind kind) {
  constexpr std::array kNames{"wrong-weight", "false-accept", "unreadable", "line-count",
                              "crash",        "hang",         "engines"};
  return kNames.at(static_cast<std::size_t>(kind));
}

Grade grade(const Exam& exam, const Response& response, const Syllabus& syllabus,
            double tolerance) {
  std::vector<std::string_view> lines;
  for (std::string_view rest = response.out; !rest.empty();) {
    lines.push_back(formats::trim(formats::take_line(rest)));
  }
  const std::size_t asked = exam.questions.size();
  while (lines.size() > asked && lines.back().empty()) lines.pop_back();

  Grade result{.err = response.err};
  std::optional<Fault> whole = fault_of_call(response, std::ranges::any_of(lines, gives_up));
  if (!whole && lines.size() != asked) {
    whole = {
        FaultKind::line_count,
        fmt::format("the program prints a wrong number of lines: {}, not {}", lines.size(), asked)};
  }
  if (whole) {
    whole->got = excerpt(fmt::to_string(fmt::join(lines, " ⏎ ")));
    result.faults = {*whole};
    return result;
  }
  const Scale scale(semiring_named(syllabus.semiring), tolerance);
  for (std::size_t i = 0; i < asked; ++i) {
    if (gives_up(lines[i])) {
      ++result.unknown;
    } else if (const auto fault = judge(exam.questions[i], lines[i], scale, syllabus.n)) {
      result.faults.push_back({fault->kind, fault->why, i, excerpt(lines[i])});
    } else if (exam.questions[i].accepted) {
      ++result.confirmed;
    }
  }
  return result;
}

std::string expected_line(const Question& question) {
  return fmt::to_string(fmt::join(question.weights, " "));
}

}  // namespace stomata::properties::oracle
