#include "stomata/cli/terminal/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace stomata::cli::json {

Value string(std::string_view text) {
  const auto plain = [](unsigned char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, plain)) return {std::string(1, '"').append(text).append(1, '"')};
  return {nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)};
}

Value number(std::size_t value) { return {std::to_string(value)}; }

Object& Object::add(std::string_view key, const Value& value) {
  if (!members_.empty()) members_ += ',';
  members_.append(string(key).text).append(":").append(value.text);
  return *this;
}

}  // namespace stomata::cli::json
