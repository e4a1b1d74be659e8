#include "stomata/formats/att/dialect.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "stomata/formats/att/labels.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::att {

bool is_of_foma_kind(std::optional<Dialect> dialect) {
  return dialect == Dialect::foma || dialect == Dialect::hfst || dialect == Dialect::pyfoma;
}

void split_at_tabs(std::string_view line, std::vector<std::string_view>& fields) {
  fields.assign(1, take(line, line.find('\t')));
  while (!take(line, 1).empty()) fields.push_back(take(line, line.find('\t')));
  // Only a label keeps its blanks.
  if (fields.size() == 2 || fields.size() == 5) fields.back() = trim(fields.back());
}

std::string_view trim_separators(std::string_view line) {
  const auto is_separator = [](char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); };
  while (!line.empty() && is_separator(line.front())) line.remove_prefix(1);
  while (!line.empty() && is_separator(line.back())) line.remove_suffix(1);
  return line;
}

void split_at_separators(std::string_view line, std::vector<std::string_view>& fields) {
  fields.clear();
  bool has_tab = false;
  bool is_plain = true;
  const char* start = line.begin();
  for (const char& byte : line) {
    if (static_cast<signed char>(byte) > ' ') continue;
    has_tab = has_tab || byte == '\t';
    if (byte != ' ' && byte != '\t') {
      is_plain = false;
    } else if (const char* first = std::exchange(start, &byte + 1); first != &byte) {
      fields.emplace_back(first, &byte);
    }
  }
  if (start != line.end()) fields.emplace_back(start, line.end());
  // Text that was pasted from a page has other blanks where a tab would have been.
  if (!is_plain && !has_tab) split_fields(line, fields);
}

bool needs_tabs(std::string_view text) {
  if (text.find('\t') == std::string_view::npos) return false;
  std::vector<std::string_view> fields;
  std::vector<std::string_view> words;
  std::size_t columns = 0;
  bool some_plain = false;
  bool some_odd = false;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    split_at_separators(line, words);
    if (words.size() < 2 || says_nothing(words[0])) continue;
    split_at_tabs(line, fields);
    if (fields.size() < 3 && words.size() < 3) continue;
    if (fields.size() < 3 || !is_natural(fields[1]) || (columns > 0 && columns != fields.size()))
      return false;
    columns = fields.size();
    (fields.size() == words.size() ? some_plain : some_odd) = true;
  }
  // Where no line is plain, the tabs may only align the columns.
  return some_plain && some_odd;
}

void refuse_special(const Source& source, std::string_view label) {
  if (label.size() < 5 || label.front() != '@' || label.back() != '@') return;
  if (label == "@_IDENTITY_SYMBOL_@" || label == "@_UNKNOWN_SYMBOL_@") {
    source.fail(label,
                fmt::format("{} stands for any symbol outside the alphabet, but an automaton "
                            "here lists all that it reads",
                            label));
  }
  if (label[2] == '.' && std::string_view("PNRDCUE").find(label[1]) != std::string_view::npos) {
    source.fail(label,
                "flag diacritics are not read; 'eliminate flags' in foma, or hfst-eliminate-flags, "
                "compiles them away");
  }
}

std::string unescaped(std::string_view label) {
  constexpr auto kEscapes = std::to_array<std::pair<std::string_view, char>>(
      {{"@_SPACE_@", ' '}, {"@_TAB_@", '\t'}, {"@_COLON_@", ':'}});
  std::string symbol;
  while (!label.empty()) {
    const auto* const escape = std::ranges::find_if(
        kEscapes, [&](const auto& one) { return label.starts_with(one.first); });
    symbol += escape == kEscapes.end() ? label[0] : escape->second;
    take(label, escape == kEscapes.end() ? 1 : escape->first.size());
  }
  return symbol;
}

}  // namespace stomata::formats::att
