#pragma once

#include <string_view>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

namespace stomata::formats {

/// Whether some line starts with a keyword that is not the head of a grammar's rule.
[[nodiscard]] bool is_wsa(std::string_view text);

[[nodiscard]] Loaded read_wsa(const Source& source, const ReadOptions& options);

}  // namespace stomata::formats
