#include "stomata/formats/text/showing.hpp"

#include <fmt/core.h>

namespace stomata::formats {

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string without_controls(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    const std::string_view character = take(text, size);
    const bool control = code < 0x20 || (code >= 0x7f && code < 0xa0);
    shown +=
        control ? fmt::format("\\x{:02x}", static_cast<unsigned>(code)) : std::string(character);
  }
  return shown;
}

std::string with_controls_escaped(std::string_view text) {
  constexpr std::string_view kControls = "\n\r\t";
  std::string shown;
  while (!text.empty()) {
    const std::size_t named = kControls.find(text[0]);
    const std::string_view character = take(text, first_character(text).size);
    shown +=
        named < kControls.size() ? std::string{'\\', "nrt"[named]} : without_controls(character);
  }
  return shown;
}

std::string in_escaping_quotes(std::string_view text) {
  std::string escaped;
  for (const char byte : text)
    escaped += byte == '\\' || byte == '\'' ? std::string{'\\', byte} : std::string{byte};
  return "$'" + with_controls_escaped(escaped) + "'";
}

bool needs_escapes(std::string_view text) {
  return without_controls(text) != text || text.starts_with("$'") || text.starts_with("\uFEFF");
}

std::string show_symbol(const Symbol& symbol) {
  std::string text;
  bool quoted = symbol.empty() || symbol == "ε";
  std::string_view rest = symbol;
  for (std::size_t shown = 0; !rest.empty() && shown < kWordColumns; ++shown) {
    quoted = quoted || blank_size(rest) > 0;
    text += without_controls(take(rest, first_character(rest).size));
  }
  if (!rest.empty()) text += "…";
  return quoted ? '"' + text + '"' : text;
}

std::string show_whole_word(const Word& word, bool chars) {
  if (word.empty()) return "ε";
  std::string text;
  for (const Symbol& symbol : word)
    text += chars ? symbol : (text.empty() ? "" : " ") + show_symbol(symbol);
  return chars && (needs_escapes(text) || trim(text) != text || text == "ε")
             ? in_escaping_quotes(text)
             : text;
}

std::string show_word(const Word& word) {
  if (word.empty()) return "ε";
  const std::string ending = fmt::format(" … ({})", counted(word.size(), "symbol"));
  std::string text = show_symbol(word.front());
  std::size_t cut = text.size();
  for (auto symbol = word.begin() + 1; symbol != word.end(); ++symbol) {
    text += " " + show_symbol(*symbol);
    const std::size_t width = display_width(text);
    if (width > kWordColumns) return text.substr(0, cut) + ending;
    if (width + display_width(ending) <= kWordColumns) cut = text.size();
  }
  return text;
}

}  // namespace stomata::formats
