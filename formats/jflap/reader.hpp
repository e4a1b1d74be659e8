#pragma once

#include <string_view>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

namespace stomata::formats {

/// Whether the text starts like XML.
[[nodiscard]] bool is_jflap(std::string_view text);

/// A pushdown or finite automaton, a context-free grammar or a regular expression of JFLAP 7 or 8.
[[nodiscard]] Loaded read_jflap(const Source& source, const ReadOptions& options);

}  // namespace stomata::formats
