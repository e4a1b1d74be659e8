#include <fmt/format.h>

#include "stomata/formats/jflap/moves.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/typed/read.hpp"
#include "stomata/formats/typed/symbols.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::formats::typed {
namespace {

struct TableRow {
  bool is_start = false;
  bool is_final = false;
  std::vector<std::string_view> cells{};
};

std::string_view without_bars(std::string_view text) {
  while ((text = skip_blanks(text)).starts_with('|')) text.remove_prefix(1);
  return text;
}

/// A cell ends at a blank or a bar, but not within braces or after a comma.
TableRow row_of(std::string_view line) {
  TableRow row;
  for (line = without_bars(line);
       line.starts_with('*') || any_arrow_size(line) > 0 || line.starts_with('>');
       line = skip_blanks(line)) {
    (line.starts_with('*') ? row.is_final : row.is_start) = true;
    take(line, std::max<std::size_t>(1, any_arrow_size(line)));
  }
  for (; !line.empty(); line = without_bars(line)) {
    std::size_t size = line.starts_with('{') ? std::min(line.find('}'), line.size()) : 0;
    while (size < line.size() && line[size] != '|' &&
           (blank_size(line.substr(size)) == 0 || (size > 0 && line[size - 1] == ',')))
      ++size;
    row.cells.push_back(take(line, size));
  }
  return row;
}

std::vector<TableRow> rows_of(std::string_view text, std::size_t most) {
  std::vector<TableRow> rows;
  while (!text.empty() && rows.size() < most) {
    const std::string_view line = trim(take_line(text));
    charge(1 + line.size() / 8);
    if (!says_nothing(line) && line.find_first_not_of("-+=|: ") != std::string_view::npos)
      rows.push_back(row_of(line));
  }
  return rows;
}

}  // namespace
}  // namespace stomata::formats::typed

namespace stomata::formats {

bool is_typed_table(std::string_view text) {
  constexpr std::size_t kMostRows = 50;
  const std::vector<typed::TableRow> rows = typed::rows_of(text.substr(0, 1U << 16U), kMostRows);
  if (rows.size() < 2 || rows[0].cells.empty() || rows[0].is_start || rows[0].is_final)
    return false;
  const auto has_arrow = [](std::string_view cell) {
    return typed::any_arrow_size(cell, true) > 0 || cell.find("->") != std::string_view::npos;
  };
  return std::ranges::none_of(rows[0].cells, has_arrow) &&
         std::ranges::any_of(rows, [&](const auto& row) {
           const auto names_states = [&](std::string_view cell) {
             return cell.find_first_of("{-") == 0 || cell == "∅" ||
                    std::ranges::any_of(rows.begin() + 1, rows.end(), [&](const auto& other) {
                      return !other.cells.empty() &&
                             other.cells[0] == cell.substr(0, cell.find(','));
                    });
           };
           return row.is_start && row.cells.size() > 1 &&
                  row.cells.size() - rows[0].cells.size() <= 1 && rows[0].cells.back() != "\\" &&
                  std::any_of(row.cells.begin() + 1, row.cells.end(), names_states);
         });
}

Loaded read_typed_table(const Source& source, const ReadOptions& options) {
  std::vector<typed::TableRow> rows = typed::rows_of(source.text, SIZE_MAX);
  std::vector<std::string_view> symbols = std::move(rows[0].cells);
  rows.erase(rows.begin());
  const auto start = std::ranges::find_if(
      rows, [](const auto& row) { return row.is_start && row.cells.size() > 1; });
  if (start->cells.size() == symbols.size())
    symbols.erase(symbols.begin());  // The corner, such as δ.
  jflap::Machine machine{.start = State(start->cells[0])};
  typed::Names states;
  for (const typed::TableRow& row : rows) {
    const std::string_view place = row.cells.empty() ? source.text : row.cells[0];
    if (row.cells.size() != symbols.size() + 1)
      source.fail(place, fmt::format("a row has a state and {} cells; - stands for no move",
                                     symbols.size()));
    if (row.is_start && &row != &*start) source.fail(place, "there is one start state");
    if (!states.insert(place).second) source.fail(place, "this state already has a row");
    machine.states.emplace_back(place);
    if (row.is_final) machine.final.emplace(place);
  }
  for (const typed::TableRow& row : rows) {
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      // After the subset construction, a set is the name of one state.
      std::string_view cell = row.cells[i + 1];
      const bool is_name = states.contains(cell);
      if (!is_name && cell.starts_with('{') && cell.ends_with('}'))
        cell = trim(cell.substr(1, cell.size() - 2));
      if (!is_name && (cell == "-" || cell == "–" || cell == "—" || cell == "φ" || cell == "ϕ" ||
                       cell == "∅" || cell == "Ø"))
        continue;
      for (; !cell.empty(); take(cell, 1)) {
        const std::string_view to = trim(take(cell, is_name ? cell.size() : cell.find(',')));
        if (!states.contains(to)) source.fail(to, fmt::format("the state '{}' has no row", to));
        machine.moves.push_back(
            {State(row.cells[0]), State(to),
             typed::is_empty_word(symbols[i]) ? Word{} : Word{Symbol(symbols[i])}});
      }
    }
  }
  Loaded loaded = expand(std::move(machine), options);
  for (const std::string_view symbol : symbols) {
    if (const std::string doubt = typed::doubt_about_label(symbol);
        loaded.warnings.empty() && !doubt.empty())
      loaded.warnings.push_back(source.locate(symbol, doubt));
  }
  return loaded;
}

}  // namespace stomata::formats
