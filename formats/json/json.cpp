#include "stomata/formats/json/json.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/formats/text/text.hpp"

namespace stomata::json {

namespace {

bool needs_no_escape(std::string_view text) {
  // Without an early exit, and in blocks of one size, the loop is vectorised.
  constexpr std::size_t kBlock = 64;
  const auto is_odd = [](unsigned char c) {
    return static_cast<unsigned char>(static_cast<int>(c < ' ') | static_cast<int>(c > '~') |
                                      static_cast<int>(c == '"') | static_cast<int>(c == '\\'));
  };
  unsigned char odd = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    for (std::size_t i = 0; i < kBlock; ++i) odd |= is_odd(text[i]);
  }
  return odd == 0 && std::ranges::none_of(text, is_odd);
}

}  // namespace

void append(std::string& text, std::string more) {
  const bool fits = more.size() > text.size() && more.capacity() - more.size() > text.size();
  if (fits) {
    text.swap(more.insert(0, text));
  } else {
    text += more;
  }
}

Value string_in_place(std::string text) {
  return needs_no_escape(text) ? Value{std::move(text.insert(0, 1, '"')) + '"'} : string(text);
}

Value string(std::string_view text) {
  if (needs_no_escape(text)) return {std::string(1, '"').append(text).append(1, '"')};
  constexpr std::string_view kSpecial = "\"\\\b\f\n\r\t";
  std::string quoted(1, '"');
  while (!text.empty()) {
    const auto [code, size] = formats::first_character(text);
    const std::string_view character = formats::take(text, size);
    if (const std::size_t special = kSpecial.find(character); special != std::string_view::npos) {
      quoted.append(1, '\\').append(1, R"("\bfnrt)"[special]);
    } else if (code < U' ') {
      quoted += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    } else {
      quoted += code == U'\uFFFD' ? "\uFFFD" : character;
    }
  }
  return {quoted + '"'};
}

Value number(std::size_t value) { return {std::to_string(value)}; }

Value fixed(double value, int digits) { return {fmt::format("{:.{}f}", value, digits)}; }

Value real(double value) { return {fmt::format("{:.6g}", value)}; }

Object& Object::add(std::string_view key, Value value) {
  if (text_.size() > 1) text_ += ',';
  append(text_.append(string(key).text).append(":"), std::move(value.text));
  return *this;
}

}  // namespace stomata::json
