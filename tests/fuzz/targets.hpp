#pragma once

#include <string_view>
#include <vector>

namespace stomata::fuzz {

/// Feeds any bytes to one reader. A refusal is fine; a broken promise is a std::logic_error.
/// A line `@@` separates a file from those that go with it, which stay in memory.
struct Target {
  std::string_view name;
  void (*run)(std::string_view bytes);
};

[[nodiscard]] const std::vector<Target>& targets();

}  // namespace stomata::fuzz
