#include "stomata/formats/typed/rules.hpp"

#include <optional>

#include "stomata/formats/text/text.hpp"
#include "stomata/formats/typed/read.hpp"

namespace stomata::formats::typed {
namespace {

std::optional<TypedRule> unweighted_rule(std::string_view line, bool weak) {
  std::string_view rest = line;
  const std::string_view field = take_field(rest);
  // A treebank's names may hold any character, so a whole field is a head too.
  for (const std::size_t size : {angled_size(line), word_size(line), field.size()}) {
    const std::string_view head = line.substr(0, size);
    rest = skip_blanks(line.substr(size));
    const bool is_name = size == angled_size(line) || size == word_size(line);
    const std::string_view arrow = take(rest, any_arrow_size(rest, weak && is_name));
    if (size > 0 && head != "|" && !arrow.empty())
      return TypedRule{.head = head, .arrow = arrow, .lines = {trim(rest)}};
  }
  return std::nullopt;
}

std::optional<TypedRule> rule_in(std::string_view line, bool weak) {
  if (auto rule = unweighted_rule(line, weak)) return rule;
  const std::string_view weight = number_in(take_field(line));
  auto rule = weight.empty() ? std::nullopt : unweighted_rule(skip_blanks(line), weak);
  if (rule) rule->weight = weight;
  return rule;
}

/// The start symbol, if the line names it.
std::string_view start_in(std::string_view line) {
  constexpr std::string_view kPrinted = "(start state = ";
  const std::size_t place = line.find(kPrinted);
  if (line.starts_with("Grammar with ") && place != std::string_view::npos && line.ends_with(')')) {
    line.remove_suffix(1);
    return trim(line.substr(place + kPrinted.size()));
  }
  return lower_case(take_field(line)) == "%start" ? trim(line) : std::string_view{};
}

/// The next line that is no comment; empty at the end.
std::string_view take_statement(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view front = skip_blanks(text);
    if (front.starts_with("(*") || front.starts_with("/*")) {
      const std::size_t end = front.find(front[0] == '(' ? "*)" : "*/", 2);
      if (end == std::string_view::npos) return std::exchange(text, {});
      text = front.substr(end + 2);
      continue;
    }
    text = front;
    std::string_view line = trim(take_line(text));
    // A head may have a line of its own.
    if (const std::string_view next = skip_blanks(text);
        !line.empty() && std::max(word_size(line), angled_size(line)) == line.size() &&
        (next.starts_with('=') || next.starts_with("::=") || next.starts_with(": ") ||
         arrow_size(next) > 0)) {
      text = next;
      line = {line.begin(), trim(take_line(text)).end()};
    }
    // The Penn Treebank has the tag #.
    if (line.starts_with("# -> '#'") || !start_in(line).empty()) return line;
    if (!says_nothing(line) && !line.starts_with("//") && !line.starts_with("; ")) return line;
  }
  return {};
}

/// A title, or the start symbol, may stand before it.
std::string_view first_rule_line(std::string_view text) {
  std::string_view line = take_statement(text);
  while (!start_in(line).empty()) line = take_statement(text);
  if (rule_in(line, false) || line.starts_with('|')) return line;
  const std::string_view second = take_statement(text);
  return rule_in(second, false) ? second : line;
}

/// As in `Name: Student 7`. What says something about the grammar must not be skipped.
bool is_caption(std::string_view line) {
  constexpr auto kCaptions = std::to_array<std::string_view>(
      {"name", "student", "author", "id", "date", "course", "class", "group", "title", "exercise",
       "problem", "question", "homework", "assignment", "answer"});
  return std::ranges::count(kCaptions, lower_case(line.substr(0, word_size(line)))) > 0 &&
         has_blank(line);
}

[[noreturn]] void refuse_title(const Source& source, std::string_view line) {
  source.fail(line,
              "expected a rule, as in S -> a S b; a # before a title or a list of symbols makes it "
              "a comment");
}

}  // namespace

TypedRules rules_of(const Source& source) {
  const bool weak = !rule_in(first_rule_line(source.text), false);
  TypedRules file;
  std::string_view alone;  // A name on the first line is the start symbol.
  for (std::string_view rest = source.text, line; !(line = take_statement(rest)).empty();) {
    if (const std::string_view start = start_in(line); !start.empty()) {
      if (has_blank(start) && angled_size(start) != start.size())
        source.fail(start, "there is one start symbol");
      file.start = start;
    } else if (std::optional<TypedRule> rule = rule_in(line, weak)) {
      file.heads.insert(rule->head);
      file.rules.push_back(std::move(*rule));
    } else if (file.rules.empty()) {
      if (is_caption(line)) {
        file.warnings.push_back(source.locate(line, "this line is no rule, and is skipped"));
        continue;
      }
      if (has_blank(line) || !file.start.empty()) refuse_title(source, line);
      file.start = alone = line;
    } else {
      TypedRule& last = file.rules.back();
      std::string_view& before = last.lines.back();
      const bool continued = before.ends_with('\\');
      // Only in BNF and EBNF does a rule go on until the next one.
      if (!continued && !line.starts_with('|') && !before.ends_with('|') &&
          !last.arrow.ends_with('=') && last.arrow != ":") {
        source.fail(line,
                    "expected a rule with one nonterminal before its arrow, or | and a further "
                    "alternative");
      }
      if (continued) before.remove_suffix(1);
      last.lines.push_back(line);
    }
  }
  if (!alone.empty() && !file.heads.contains(alone)) refuse_title(source, alone);
  return file;
}

}  // namespace stomata::formats::typed

namespace stomata::formats {

bool is_typed_grammar(std::string_view text) {
  const std::string_view line = typed::first_rule_line(text);
  if (typed::rule_in(line, false)) return true;
  // Many files that are no grammars have lines such as `key: value`.
  const std::optional<typed::TypedRule> rule = typed::rule_in(line, true);
  if (!rule) return false;
  return typed::angled_size(line) > 0 || text.find_first_of("\"'|") != std::string_view::npos ||
         (typed::starts_with_capital(rule->head) &&
          typed::marked_size(rule->head) == rule->head.size());
}

}  // namespace stomata::formats
