#include "stomata/formats/text/diagnostic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <span>

#include "stomata/formats/text/text.hpp"

namespace stomata::formats {
namespace {

constexpr std::size_t kContext = 100;  ///< Bytes of a long line shown on either side of the place.

bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

/// The part of its line before a place.
std::string_view lead_up_to(std::string_view text, std::string_view place) {
  const std::string_view before = text.substr(0, place.data() - text.data());
  return before.substr(before.rfind('\n') + 1);
}

/// A file's control characters must not reach the terminal.
std::string printable(std::string_view text) {
  std::string shown(text);
  std::ranges::replace(shown, '\t', ' ');
  std::ranges::replace_if(
      shown, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, '?');
  return shown;
}

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::array<std::vector<std::size_t>, 3> rows;
  rows.fill(std::vector<std::size_t>(b.size() + 1));
  auto& [older, old, row] = rows;
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    std::rotate(rows.begin(), rows.begin() + 1, rows.end());
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::size_t Source::line_of(std::string_view place) const {
  return 1 + std::count(text.data(), place.data(), '\n');
}

std::string Source::locate(std::string_view place, std::string_view what) const {
  const std::string_view before = lead_up_to(text, place);
  const std::size_t column = 1 + before.size() - std::ranges::count_if(before, continues_character);
  return fmt::format("{}:{}:{}: {}", name, line_of(place), column, printable(what));
}

void Source::fail(std::string_view place, std::string_view what) const {
  std::string_view before = lead_up_to(text, place);
  std::string_view rest = text.substr(place.data() - text.data());
  rest = take_line(rest);

  std::size_t from = before.size() - std::min(before.size(), kContext);
  while (from < before.size() && continues_character(before[from])) ++from;
  std::size_t to = std::min(rest.size(), kContext);
  while (to < rest.size() && continues_character(rest[to])) ++to;

  const std::string left = (from > 0 ? "…" : "") + printable(before.substr(from));
  const std::size_t width = display_width(printable(rest.substr(0, std::min(to, place.size()))));
  SourceError error(fmt::format("{}\n  {}{}{}\n  {}^{}", locate(place, what), left,
                                printable(rest.substr(0, to)), to < rest.size() ? "…" : "",
                                std::string(display_width(left), ' '),
                                std::string(std::max<std::size_t>(width, 1) - 1, '~')));
  error.offset = place.data() - text.data();
  throw SourceError(error);
}

const Source& Sources::of(std::string_view place) const {
  const auto holds_place = [&](const Source& file) {
    const std::less_equal<> ordered;
    return ordered(file.text.data(), place.data()) &&
           ordered(place.data(), file.text.data() + file.text.size());
  };
  return *std::find_if(files.begin(), files.end() - 1, holds_place);
}

std::string Sources::line_of(std::string_view place, std::string_view from) const {
  const Source& file = of(place);
  const std::string line = fmt::format("line {}", file.line_of(place));
  return &file == &of(from) ? line : fmt::format("{} of {}", line, file.name);
}

std::optional<std::string> near_miss(std::string_view typed,
                                     const std::vector<std::string>& candidates) {
  constexpr std::size_t kLongest = 200;
  if (typed.size() > kLongest) return std::nullopt;
  const std::string lower = lower_case(typed);
  std::optional<std::string> best;
  std::size_t least = SIZE_MAX;
  for (const std::string& candidate : candidates) {
    if (candidate == typed || candidate.size() > kLongest) continue;
    const std::string other = lower_case(candidate);
    const std::size_t distance = edit_distance(lower, other);
    const std::size_t allowed = std::min<std::size_t>(std::max(lower.size(), other.size()) / 3, 3);
    const bool begun = lower.size() >= 3 && other.starts_with(lower);
    const std::size_t rank = 2 * distance + (begun ? 0 : 1);
    if ((distance <= allowed || begun) && rank < least) {
      best = candidate;
      least = rank;
    }
  }
  return best;
}

std::string suggest(std::string_view typed, const std::vector<std::string>& candidates,
                    std::string_view kinds) {
  if (const auto meant = near_miss(typed, candidates)) return "; did you mean '" + *meant + "'?";
  if (candidates.empty()) return fmt::format("; there are no {}", kinds);
  return fmt::format("; the {} are {}", kinds, list_names(candidates, 12));
}

std::string list_names(const std::vector<std::string>& names, std::size_t most) {
  const auto shown = std::span(names).first(std::min(most, names.size()));
  const std::string text = fmt::format("{}", fmt::join(shown, ", "));
  return names.size() > most ? fmt::format("{} and {} more", text, names.size() - most) : text;
}

}  // namespace stomata::formats
