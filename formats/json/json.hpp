#pragma once

#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

// JSON as text from the start: a tree of values would cost an allocation for each symbol of a word.
namespace stomata::json {

struct Value {
  std::string text;
};

[[nodiscard]] Value string(std::string_view text);
/// The same, in the memory of the text.
[[nodiscard]] Value string_in_place(std::string text);
[[nodiscard]] Value number(std::size_t value);
/// With that many digits after the point.
[[nodiscard]] Value fixed(double value, int digits);
/// With six significant digits.
[[nodiscard]] Value real(double value);
[[nodiscard]] inline Value null() { return {"null"}; }

/// Appends, in the memory of the longer text if that has room. A tree may take hundreds of MB.
void append(std::string& text, std::string more);

/// The items, each turned into a Value by `convert`.
template <class Items, class Convert>
[[nodiscard]] Value array(const Items& items, Convert convert) {
  std::string text = "[";
  for (const auto& item : items) {
    if (text.size() > 1) text += ',';
    append(text, Value(convert(item)).text);
  }
  return {std::move(text) + "]"};
}

template <class Strings>
[[nodiscard]] Value strings(const Strings& items) {
  return array(items, string);
}

/// Keeps its members in the order in which they are added.
class Object {
 public:
  Object& add(std::string_view key, Value value);
  Object& add(std::string_view key, std::string_view text) { return add(key, string(text)); }
  Object& add(std::string_view key, std::size_t count) { return add(key, number(count)); }
  /// A template, or else a string literal would be taken for `true`.
  Object& add(std::string_view key, std::same_as<bool> auto truth) {
    return add(key, Value{truth ? "true" : "false"});
  }

  operator Value() const& { return {text_ + "}"}; }
  operator Value() && { return {std::move(text_) + "}"}; }
  [[nodiscard]] std::string line() const& { return text_ + "}\n"; }
  [[nodiscard]] std::string line() && { return std::move(text_) + "}\n"; }

 private:
  std::string text_ = "{";
};

}  // namespace stomata::json
