#pragma once

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "stomata/formats/json/json.hpp"
#include "stomata/reference/certificates/certificate.hpp"

// Lists and numbers in a line. The readers throw certificates::Rejected.
namespace stomata::certificate_files {

using Json = nlohmann::json;

json::Value numbers(const auto& list) { return json::array(list, json::number); }

inline const Json& list(const Json& value) {
  if (!value.is_array())
    throw certificates::Rejected(
        fmt::format("a list is expected where there is a {}", value.type_name()));
  return value;
}

inline std::size_t natural(const Json& value, std::size_t most = certificates::kNoIndex - 1) {
  charge(1);
  if (!value.is_number_unsigned() || value.get<std::size_t>() > most)
    throw certificates::Rejected(fmt::format("a whole number from 0 to {} is expected", most));
  return value.get<std::size_t>();
}

template <class Numbers = std::vector<certificates::Index>>
Numbers naturals(const Json& value) {
  Numbers numbers;
  for (const Json& one : list(value))
    numbers.push_back(static_cast<certificates::Index>(natural(one)));
  return numbers;
}

std::size_t place_among(const auto& names, const Json& value) {
  const auto found = std::ranges::find(names, value.get<std::string>());
  if (found == names.end())
    throw certificates::Rejected(
        fmt::format("'{}' is not known here", value.get<std::string>().substr(0, 100)));
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace stomata::certificate_files
