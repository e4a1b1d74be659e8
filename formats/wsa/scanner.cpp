#include "stomata/formats/wsa/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "stomata/formats/text/encoding.hpp"

namespace stomata::formats {
namespace {

/// A backslash and a letter of the first stand for the character of the second.
constexpr std::string_view kEscapeLetters = "\"\\nrt";
constexpr std::string_view kEscaped = "\"\\\n\r\t";

bool ends_field(std::string_view rest) { return rest.empty() || blank_size(rest) > 0; }

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](auto start) { return text.starts_with(start); });
}

/// A backslash that starts no escape stands for itself.
char take_unescaped(std::string_view& text) {
  const char c = take(text, 1)[0];
  if (c != '\\' || text.empty()) return c;
  if (const auto at = kEscapeLetters.find(text[0]); at != std::string_view::npos) {
    take(text, 1);
    return kEscaped[at];
  }
  unsigned char byte = 0;
  if (text.size() < 3 || text[0] != 'x' ||
      std::from_chars(text.data() + 1, text.data() + 3, byte, 16).ptr != text.data() + 3) {
    return c;
  }
  take(text, 3);
  return static_cast<char>(byte);
}

bool is_control(unsigned char byte) { return byte < ' ' || byte == 0x7F; }

std::string escape(std::string_view name, bool to_ascii) {
  std::string text = "\"";
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    if (const auto at = kEscaped.find(c); at != std::string_view::npos) {
      text.append("\\").append(1, kEscapeLetters[at]);
    } else if (is_control(byte) || (to_ascii && byte >= 0x80)) {
      text += fmt::format("\\x{:02x}", byte);
    } else {
      text += c;
    }
  }
  return text + '"';
}

}  // namespace

bool Scanner::at_end() {
  rest_ = skip_blanks(rest_);
  return rest_.empty() || rest_[0] == '%';
}

bool Scanner::accept(std::string_view token) {
  const std::string_view next = skip_blanks(rest_);
  if (!next.starts_with(token)) return false;
  rest_ = next.substr(token.size());
  return true;
}

void Scanner::expected(std::string_view what) {
  rest_ = skip_blanks(rest_);
  const std::string_view found = take_field(rest_);
  if (found.empty()) source_.fail(found, fmt::format("expected {}, but the line ends", what));
  if (found[0] == '%') {
    source_.fail(found, fmt::format("expected {}, but % starts a comment; a name that starts with "
                                    "% needs double quotes",
                                    what));
  }
  source_.fail(found, fmt::format("expected {}, found '{}'", what, found));
}

Name Scanner::quoted() {
  const std::string_view start = rest_;
  std::string text;
  for (take(rest_, 1); !rest_.starts_with('"'); text += take_unescaped(rest_)) {
    if (rest_.empty()) {
      source_.fail(start, R"(this quote is never closed; the symbols " and \ are "\"" and "\\")");
    }
  }
  take(rest_, 1);
  return {std::move(text), {start.data(), rest_.data()}, true};
}

Name Scanner::name(std::string_view what, std::initializer_list<std::string_view> stops) {
  const auto ends = [&](std::string_view rest) {
    return ends_field(rest) || starts_with_any(rest, stops);
  };
  if (at_end() || ends(rest_)) expected(what);
  if (rest_[0] == '"') {
    Name result = quoted();
    if (!ends(rest_)) expected("a blank after the closing quote");
    return result;
  }
  std::size_t size = 1;
  while (!ends(rest_.substr(size))) ++size;
  const std::string_view place = take(rest_, size);
  return {std::string(place), place};
}

/// A bare argument may hold brackets, as in `push(()`: only a `)` that ends the field closes.
Name Scanner::argument() {
  const auto closes = [](std::string_view rest) {
    return rest.starts_with(')') && (ends_field(rest.substr(1)) || rest[1] == '?');
  };
  rest_ = skip_blanks(rest_);
  if (rest_.empty() || closes(rest_)) expected("an argument");
  if (rest_[0] == '"') return quoted();
  std::size_t size = 1;
  while (!ends_field(rest_.substr(size)) && rest_[size] != ',' && !closes(rest_.substr(size))) {
    ++size;
  }
  const std::string_view place = take(rest_, size);
  return {std::string(place), place};
}

Call Scanner::call(std::string_view what) {
  Call result{name(what, {"(", "?"})};
  if (rest_.starts_with('(')) {
    take(rest_, 1);
    result.arguments.push_back(argument());
    while (accept(",")) result.arguments.push_back(argument());
    if (!accept(")")) expected("')'");
    if (!ends_field(rest_) && rest_[0] != '?') expected("a blank after ')'");
  }
  result.place = {result.name.place.data(), rest_.data()};
  return result;
}

Name Scanner::item(std::string_view what, std::initializer_list<std::string_view> stops) {
  Name result = name(what, stops);
  if (!result.quoted && result.text.size() > 1 && result.text.ends_with(',')) {
    source_.fail(result.place,
                 "names are separated by blanks; quote this one if the comma belongs to it");
  }
  return result;
}

std::vector<Name> Scanner::items(std::string_view what) {
  std::vector<Name> list;
  while (!at_end()) list.push_back(item(what));
  return list;
}

Name ScannedLine::own_name(const Source& source) {
  const std::string& keyword = first.text;
  Name name = rest.name("the name of the " + keyword);
  if ((keyword == "predicate" && name.text == "any") ||
      (keyword == "instruction" && name.text == "stay")) {
    source.fail(name.place, fmt::format("every storage has the {} '{}'; choose another name",
                                        keyword, name.text));
  }
  return name;
}

std::string quote(std::string_view name) {
  const std::string text = escape(name, false);
  // Bytes that decoding would change are written as numbers.
  return decode(text) == text ? text : escape(name, true);
}

std::string quote_if_needed(std::string_view name) {
  const std::string lower = lower_case(name);
  // A leading accent could compose with the arrow before it.
  const std::string after_arrow = "->" + std::string(name);
  bool plain = !name.empty() && name[0] != '%' && !is_epsilon(name) &&
               std::ranges::find(kKeywords, lower) == kKeywords.end() &&
               lower != kVariableKeyword &&
               name.find_first_of("\"\\(),?") == std::string_view::npos &&
               std::ranges::none_of(name, is_control) && decode(after_arrow) == after_arrow;
  for (std::string_view rest = name; plain && !rest.empty(); rest.remove_prefix(1)) {
    plain = blank_size(rest) == 0 && arrow_size(rest) == 0;
  }
  return plain ? std::string(name) : quote(name);
}

}  // namespace stomata::formats
