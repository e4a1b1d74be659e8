#include "stomata/formats/typed/symbols.hpp"

#include <utf8proc.h>

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "stomata/formats/text/text.hpp"

namespace stomata::formats::typed {
namespace {

/// No name is looked for beyond this, so that a long line takes linear time.
constexpr std::size_t kLongestName = 200;

bool is_letter_or_digit(char32_t code) {
  const auto category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
  return code == '_' || code == '@' ||
         (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO);
}

bool take_digits(std::string_view& text) {
  return !take(text, text.find_first_not_of("0123456789")).empty();
}

bool take_one_of(std::string_view& text, std::string_view bytes) {
  return !text.empty() && bytes.find(text[0]) != std::string_view::npos && !take(text, 1).empty();
}

}  // namespace

std::size_t any_arrow_size(std::string_view text, bool weak) {
  constexpr auto kArrows = std::to_array<std::string_view>(
      {"-->", "->", "–>", "—>", "→", "⟶", "==>", "=>", "⇒", "⟹", "::=", "⩴", ":=", "<-", "←"});
  for (const std::string_view arrow : kArrows) {
    if (text.starts_with(arrow)) return arrow.size();
  }
  return weak && text.substr(0, 1).find_first_of("=:>") == 0 ? 1 : 0;
}

std::size_t word_size(std::string_view text) {
  constexpr std::u32string_view kInside = U"-/^'′$";
  std::size_t size = 0;
  while (size < text.size() && any_arrow_size(text.substr(size)) == 0) {
    const Character next = first_character(text.substr(size));
    const bool inside = size > 0 && kInside.find(next.code) != std::u32string_view::npos;
    if (!inside && !is_letter_or_digit(next.code)) break;
    size += next.size;
  }
  return size;
}

std::size_t angled_size(std::string_view text) {
  for (const auto& [open, close] :
       std::to_array<std::pair<std::string_view, std::string_view>>({{"<", ">"}, {"⟨", "⟩"}})) {
    if (!text.starts_with(open)) continue;
    const std::string_view rest = text.substr(open.size(), kLongestName);
    const std::size_t end = rest.find(close);
    if (end == std::string_view::npos || word_size(rest) == 0 || rest.find_first_of("<|") < end)
      return 0;
    return open.size() + end + close.size();
  }
  return 0;
}

std::size_t marked_size(std::string_view text) {
  constexpr std::u32string_view kMarks = U"'′″’0123456789₀₁₂₃₄₅₆₇₈₉";
  std::size_t size = first_character(text).size;
  for (bool subscript = false; size < text.size();) {
    const Character next = first_character(text.substr(size));
    if (!subscript && next.code != '_' && kMarks.find(next.code) == std::u32string_view::npos)
      break;
    subscript = next.code == '_';
    size += next.size;
  }
  return size;
}

std::string_view take_symbol(std::string_view& text, const Names& names) {
  std::size_t longest = first_character(text).size;
  for (std::size_t size = longest + 1; size <= text.size(); ++size) {
    const std::string_view front = text.substr(0, size);
    const auto next = names.lower_bound(front);
    if (size > kLongestName || next == names.end() || !next->starts_with(front)) break;
    if (*next == front) longest = size;
  }
  return take(text, longest);
}

bool has_blank(std::string_view text) {
  take_field(text);
  return !trim(text).empty();
}

bool is_empty_word(std::string_view name) {
  constexpr auto kFurther = std::to_array<std::string_view>(
      {"epsilon", "\\epsilon", "\\varepsilon", "\\lambda", "ɛ", "𝜀", "𝜖", "<empty>", "<epsilon>"});
  return is_epsilon(name) || std::ranges::count(kFurther, lower_case(name)) > 0;
}

bool may_mean_empty_word(std::string_view name) {
  constexpr auto kSpellings = std::to_array<std::string_view>(
      {"e", "null", "nil", "none", "empty", "lambda", "?", "_", "^", "#", "$", "@",
       "&", "~",    "!",   "€",    "є",     "Є",      "Ɛ", "Λ", "∈", "∅", "ø", "Ø"});
  return name != "E" && std::ranges::count(kSpellings, lower_case(name)) > 0;
}

std::string doubt_about_label(std::string_view label) {
  if (is_empty_word(label) || label == "$" || label == "#") return "";
  if (may_mean_empty_word(label))
    return fmt::format("'{}' is not read as the empty word; for that, write ε", label);
  if (first_character(label).size == label.size() && label != "Σ") return "";
  return fmt::format(
      "'{}' is read as one symbol; a move reads one, and commas separate those of several moves",
      label);
}

bool starts_with_capital(std::string_view name) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(first_character(name).code)) ==
         UTF8PROC_CATEGORY_LU;
}

bool is_number(std::string_view text) {
  take_one_of(text, "-");
  const bool whole = take_digits(text);
  if (whole && take_one_of(text, "/")) return take_digits(text) && text.empty();
  if (take_one_of(text, ".") ? !take_digits(text) : !whole) return false;
  if (!take_one_of(text, "eE")) return text.empty();
  take_one_of(text, "+-");
  return take_digits(text) && text.empty();
}

std::string_view number_in(std::string_view text) {
  if ((text.starts_with('[') && text.ends_with(']')) ||
      (text.starts_with('(') && text.ends_with(')')))
    text = trim(text.substr(1, text.size() - 2));
  return is_number(text) ? text : std::string_view{};
}

}  // namespace stomata::formats::typed
