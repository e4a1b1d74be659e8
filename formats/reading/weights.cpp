#include "stomata/formats/reading/weights.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/formats/text/limits.hpp"

namespace stomata::formats {
namespace {

bool is_some_weight(std::string_view literal) {
  return std::ranges::any_of(all_semirings(), [&](const AnySemiring* semiring) {
    try {
      static_cast<void>(semiring->read(literal));
      return true;
    } catch (const InputError&) {
      return false;
    }
  });
}

}  // namespace

std::string unknown_semiring(std::string_view name) {
  std::vector<std::string> names;
  for (const AnySemiring* semiring : all_semirings()) names.emplace_back(semiring->name());
  if (std::ranges::find(names, name) != names.end()) return "";
  return fmt::format("unknown semiring '{}'{}", name, suggest(name, names, "semirings"));
}

std::string WeightReader::read(std::string_view literal) {
  check_weight_length(source_, literal);
  if (checked_.insert(literal).second && !(unweighted_ && is_some_weight(literal))) {
    try {
      static_cast<void>(semiring_->read(literal));
    } catch (const InputError& error) {
      source_.fail(literal, is_some_weight(literal)
                                ? fmt::format("{}; {}", error.what(), kUnweightedHint)
                                : error.what());
    }
  }
  return std::string(unweighted_ ? "" : literal);
}

}  // namespace stomata::formats
