#include "stomata/formats/unrecognised.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/formats/rustomata/read.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats {
namespace {

constexpr const char* kHowToType =
    "type rules as S -> a S b, or moves as p, a, X -> q, YX with lines 'start' and 'accept'";

std::string_view first_statement(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (!says_nothing(line)) return line;
  }
  return text;
}

bool is_title(std::string_view text) {
  const auto fits = [](unsigned char c) { return std::isalpha(c) != 0 || c == ' ' || c == '_'; };
  return text.size() > 2 && std::ranges::all_of(text, fits) && std::ranges::count(text, ' ') < 3;
}

std::string cause_of(std::string_view line, std::string_view text) {
  if (line.starts_with('|'))
    return "this line goes on with a rule, but a line that starts with # or % is a comment";
  if (line.ends_with(':') && is_title(line.substr(0, line.size() - 1)))
    return fmt::format("sections such as '{}' are some program's own notation; {}", line,
                       kHowToType);
  if (const std::size_t digits = line.find_first_not_of("0123456789");
      digits > 0 && line.find_first_of(".)") == digits && digits < line.size())
    return "if this number only counts the rules or moves, leave it out";
  if (line.find('\x1b') != std::string_view::npos) return "it has a terminal's colour codes";
  if (text.find("->") != std::string_view::npos || text.find("→") != std::string_view::npos)
    return "this line is no rule, move, transition or header";
  return fmt::format("no line has an arrow; {}", kHowToType);
}

}  // namespace

void refuse_sections(const Source& source) {
  const std::string_view line = first_statement(source.text);
  if (!line.starts_with('[') || !line.ends_with(']') || !is_title(line.substr(1, line.size() - 2)))
    return;
  source.fail(line, fmt::format("sections such as {} are some program's own notation; {}", line,
                                kHowToType));
}

void refuse_unrecognised(const Source& source, const std::string& marks) {
  if (trim(source.text).empty())
    throw InputError(fmt::format("{}: the file is empty", source.name));
  if (is_classes(source.text))
    throw InputError(fmt::format("{0}: these are classes; use them as relabel:{0}", source.name));
  const std::string_view line = first_statement(source.text);
  if (line.empty())
    throw InputError(fmt::format("{}: the file has only comments{}", source.name, marks));
  try {
    source.fail(line, "the format is not recognised: " + cause_of(line, source.text));
  } catch (const SourceError& error) {
    throw SourceError(error.what() + marks);
  }
}

}  // namespace stomata::formats
