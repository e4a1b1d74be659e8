#include "stomata/formats/text/limits.hpp"

#include <fmt/core.h>

namespace stomata::formats {

void check_line_lengths(const Source& source) {
  constexpr std::size_t kLongest = kMostLineMebibytes << 20;
  for (std::string_view rest = source.text; rest.size() > kLongest;) {
    const std::size_t end = rest.rfind('\n', kLongest);
    if (end == std::string_view::npos) {
      source.fail(rest.substr(0, 1),
                  fmt::format("this line is longer than the limit of {} MiB", kMostLineMebibytes));
    }
    rest.remove_prefix(end + 1);
  }
}

void check_weight_length(const Source& source, std::string_view literal) {
  if (literal.size() <= kLongestWeight) return;
  source.fail(literal,
              fmt::format("this weight is longer than the limit of {} characters", kLongestWeight));
}

}  // namespace stomata::formats
