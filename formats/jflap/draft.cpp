#include "stomata/formats/jflap/draft.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <sstream>

#include "stomata/formats/reading/weights.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::jflap {
namespace {

/// To JFLAP, a character has 16 bits; the surrogates start here.
constexpr char32_t kEndOfLetters = 0xD800;

bool is_letter(std::string_view symbol) {
  if (symbol.empty() || is_epsilon(symbol)) return false;
  const Character character = first_character(symbol);
  const auto category = utf8proc_category(static_cast<utf8proc_int32_t>(character.code));
  // A mark would join the character before it.
  const bool mark = category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME;
  const bool printed = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ZS;
  return character.size == symbol.size() && printed && !mark &&
         decode(std::string(symbol)) == symbol;
}

/// A letter that joins none of its neighbours.
bool is_spare(char32_t code) {
  const auto* property = utf8proc_get_property(static_cast<utf8proc_int32_t>(code));
  return property->category >= UTF8PROC_CATEGORY_LU && property->category <= UTF8PROC_CATEGORY_LO &&
         property->boundclass == UTF8PROC_BOUNDCLASS_OTHER && is_letter(encode(code));
}

}  // namespace

Draft::Draft(const char* type) {
  pugi::xml_node declaration = xml_.append_child(pugi::node_declaration);
  declaration.append_attribute("version") = "1.0";
  declaration.append_attribute("encoding") = "UTF-8";
  add_text(xml_.append_child("structure"), "type", type);
}

std::vector<Symbol> Draft::letters_for(const std::vector<Symbol>& names,
                                       bool (*fits)(std::string_view), std::string_view kinds) {
  std::vector<Symbol> letters(names.size());
  std::set<Symbol> taken;
  const auto offer = [&](std::size_t i, const Symbol& letter) {
    if (letters[i].empty() && is_letter(letter) && fits(letter) && taken.insert(letter).second) {
      letters[i] = letter;
    }
  };
  for (std::size_t i = 0; i < names.size(); ++i) offer(i, names[i]);
  for (std::size_t i = 0; i < names.size(); ++i) offer(i, names[i].substr(0, 1));
  std::vector<std::string> renamed;
  char32_t next = U'A';
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (; letters[i].empty(); ++next) {
      if (next == kEndOfLetters) {
        throw InputError(fmt::format("{} {}: each needs a letter, and there are only {}",
                                     names.size(), kinds, taken.size()));
      }
      if (is_spare(next)) offer(i, encode(next));
    }
    if (letters[i] != names[i]) renamed.push_back(names[i] + " is " + letters[i]);
  }
  if (!renamed.empty()) {
    notes_.push_back(fmt::format("{} are renamed: {}", kinds, list_names(renamed, 12)));
  }
  return letters;
}

Exported Draft::finish() && {
  std::ostringstream text;
  xml_.save(text);
  return {.text = text.str(), .suffix = ".jff", .notes = std::move(notes_)};
}

void add_text(pugi::xml_node parent, const char* name, const std::string& text) {
  const pugi::xml_node element = parent.append_child(name);
  if (!text.empty()) element.text() = text.c_str();
}

void add_label(pugi::xml_node parent, const char* name, const Word& symbols) {
  const std::string text = fmt::format("{}", fmt::join(symbols, ""));
  if (decode(text) != text) {
    throw InputError(fmt::format("the symbols {} in a row: they join", fmt::join(symbols, " ")));
  }
  add_text(parent, name, text);
}

void require_letter(const Symbol& terminal) {
  if (is_letter(terminal)) return;
  throw InputError(fmt::format(
      "the terminal '{}': a terminal is one printed character, other than ε and λ", terminal));
}

void require_one(const std::string& weight, const std::string& semiring) {
  const AnySemiring& weights = semiring_named(semiring);
  if (weight.empty() || weights.read(weight) == weights.one()) return;
  throw InputError(fmt::format("the weight {}: it has no weights; {}", weight, kUnweightedHint));
}

}  // namespace stomata::formats::jflap
