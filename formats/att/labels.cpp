#include "stomata/formats/att/labels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "stomata/formats/att/dialect.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/writing/exported.hpp"

namespace stomata::formats::att {
namespace {

std::optional<std::string> find_companion(const std::optional<std::string>& given,
                                          std::string_view main, std::string_view suffix) {
  if (given) return given;
  std::string beside = companion_path(main, suffix);
  std::error_code unreadable;
  if (beside == main || !std::filesystem::exists(beside, unreadable)) return std::nullopt;
  if (std::filesystem::file_size(beside, unreadable) == 0) return std::nullopt;  // It was emptied.
  return beside;
}

using FieldPair = std::array<std::string_view, 2>;

std::vector<FieldPair> read_pairs(const Source& source, std::string_view shape) {
  std::vector<FieldPair> pairs;
  std::vector<std::string_view> fields;
  for (std::string_view rest = source.text; !rest.empty();) {
    const std::string_view line = trim(take_line(rest));
    split_fields(line, fields);
    if (fields.empty()) continue;
    if (fields.size() != 2) source.fail(line, shape);
    pairs.push_back({fields[0], fields[1]});
  }
  return pairs;
}

}  // namespace

bool is_natural(std::string_view field) {
  return !field.empty() && std::ranges::all_of(field, [](char c) { return c >= '0' && c <= '9'; });
}

bool is_numbered_label(std::string_view label) { return is_natural(label) || label == "-1"; }

std::string_view canonical(std::string_view natural) {
  return natural.substr(std::min(natural.find_first_not_of('0'), natural.size() - 1));
}

Labels::Labels(const Source& source, const ReadOptions& options,
               const std::vector<std::string_view>& used, bool writes_eps,
               std::vector<std::string>& warnings) {
  if (const auto path = find_companion(options.symbols, source.name, ".syms")) {
    Decoded decoded = decode_file(read_bytes(*path), *path);
    table_text_ = std::move(decoded.text);
    const Source table{*path, table_text_};
    read_symbols(table);
    check_against(table, source, used);
    warn_of_guess(table, decoded.guessed, warnings);
  } else {
    if (writes_eps) epsilon_ = "<eps>";
    choose_epsilon(source, used, options.dialect, warnings);
    may_be_special_ = options.dialect ? is_of_foma_kind(options.dialect) : epsilon_ != "<eps>";
  }
  if (const auto path = find_companion(options.parentheses, source.name, ".parens")) {
    pairs_text_ = decode_file(read_bytes(*path), *path).text;
    read_parentheses({*path, pairs_text_}, used);
  }
}

void Labels::read_symbols(const Source& table) {
  constexpr std::string_view kShape = "a line of a symbol table is a symbol and its number";
  has_table_ = true;
  for (const auto& [name, digits] : read_pairs(table, kShape)) {
    if (!is_natural(digits)) table.fail(digits, kShape);
    const std::string_view number = canonical(digits);
    const std::string_view known_name = name_of_.try_emplace(number, name).first->second;
    const std::string_view known_number = number_of_.try_emplace(name, number).first->second;
    if (known_name != name) {
      table.fail(digits, fmt::format("{} is already the number of '{}'", number, known_name));
    }
    if (known_number != number) {
      table.fail(name, fmt::format("'{}' already has the number {}", name, known_number));
    }
  }
  if (name_of_.contains("0")) epsilon_ = name_of_.at("0");
}

void Labels::check_against(const Source& table, const Source& source,
                           const std::vector<std::string_view>& used) {
  const auto is_name = [&](std::string_view label) { return number_of_.contains(label); };
  const auto is_number = [&](auto number) { return number == "0" || name_of_.contains(number); };
  numeric_ = !std::ranges::all_of(used, is_name) && std::ranges::all_of(used, is_natural);
  for (const std::string_view label : used) {
    if (numeric_ ? is_number(canonical(label)) : is_name(label)) continue;
    source.fail(label, fmt::format("the symbol table {} has no label '{}'", table.name, label));
  }
}

void Labels::choose_epsilon(const Source& source, const std::vector<std::string_view>& used,
                            std::optional<Dialect> dialect, std::vector<std::string>& warnings) {
  const auto custom = std::ranges::find_if(used, [](std::string_view label) {
    return label.starts_with('@') && label != "@_EPSILON_SYMBOL_@" &&
           lower_case(label).find("epsilon") != std::string::npos;
  });
  if (custom != used.end())
    warnings.push_back(source.locate(*custom, "this is read as a symbol; for ε, write @0@"));
  if (is_of_foma_kind(dialect)) {
    epsilon_ = "@0@";
    return;
  }
  const auto is_other_greek = [](std::string_view label) {
    const char32_t code = label.empty() ? 0 : first_character(label).code;
    return code >= U'Ά' && code <= U'ώ' && !is_epsilon(label);
  };
  for (const std::string_view spelling : kEpsilons) {
    const auto place = std::ranges::find(used, spelling);
    if (place == used.end() || spelling == epsilon_ ||
        (spelling == "0" && !std::ranges::all_of(used, is_numbered_label)))
      continue;
    const auto warn = [&](const std::string& what) {
      warnings.push_back(source.locate(*place, what));
    };
    if (epsilon_) {
      warn(fmt::format("'{}' is read as a symbol, since '{}' is ε", spelling, *epsilon_));
    } else if (spelling == "λ" && std::ranges::any_of(used, is_other_greek)) {
      warn("'λ' is read as a letter, like the other Greek ones; for ε, write <eps>");
    } else {
      epsilon_ = spelling;
      if (spelling == "ε" && std::ranges::any_of(used, is_other_greek))
        warn("'ε' is read as the empty word; if it is a letter, give --dialect foma");
    }
  }
}

void Labels::read_parentheses(const Source& pairs, const std::vector<std::string_view>& used) {
  const bool needs_table = !has_table_ && !std::ranges::all_of(used, is_natural);
  const auto name_of = [&](std::string_view label) {
    std::string_view name = label;
    if (has_table_ && is_natural(label) && name_of_.contains(canonical(label))) {
      name = name_of_.at(canonical(label));
    } else if (has_table_ && !number_of_.contains(label)) {
      pairs.fail(label, fmt::format("the symbol table has no label '{}'", label));
    } else if (needs_table && is_natural(label)) {
      pairs.fail(label,
                 "the parentheses are numbers and the arcs have names; give the symbol "
                 "table with --symbols");
    }
    if (name == epsilon_ || label == "0") pairs.fail(label, "ε cannot be a parenthesis");
    if (parentheses_.contains(name)) {
      pairs.fail(label, fmt::format("'{}' is already a parenthesis", label));
    }
    return name;
  };
  for (const FieldPair& pair : read_pairs(pairs, "a line is an opening and a closing label")) {
    const std::string_view name = name_of(pair[0]);
    const Symbol& opening = opening_.emplace_back(name);
    parentheses_.emplace(name, Operation{"push", {opening}});
    parentheses_.emplace(name_of(pair[1]), Operation{"pop", {opening}});
  }
}

std::optional<std::string_view> Labels::symbol(std::string_view label) const {
  if (numeric_ && canonical(label) == "0") return std::nullopt;
  if (numeric_) return name_of_.at(canonical(label));
  if (label == epsilon_ || label.empty()) return std::nullopt;
  if (may_be_special_ && label == "@_EPSILON_SYMBOL_@") return std::nullopt;
  return label;
}

const Operation* Labels::parenthesis(std::string_view symbol) const {
  const auto found = parentheses_.find(symbol);
  return found == parentheses_.end() ? nullptr : &found->second;
}

}  // namespace stomata::formats::att
