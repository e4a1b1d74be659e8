#pragma once

#include <string_view>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

namespace stomata::formats {

/// Whether the text starts like XML.
[[nodiscard]] bool is_jflap(std::string_view text);

/// A pushdown automaton, a finite automaton or a context-free grammar of JFLAP 7.
[[nodiscard]] Loaded read_jflap(const Source& source, const ReadOptions& options);

}  // namespace stomata::formats
