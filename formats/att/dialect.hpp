#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

// What foma, HFST, pyfoma and k2 write differently from OpenFst.
namespace stomata::formats::att {

/// foma, HFST and pyfoma separate fields by tabs alone, name their labels, and start in state 0.
[[nodiscard]] bool is_of_foma_kind(std::optional<Dialect> dialect);

/// Whether only tabs can separate the fields: the arcs have equally many, and in some a label is
/// empty or holds a blank.
[[nodiscard]] bool needs_tabs(std::string_view text);
void split_at_tabs(std::string_view line, std::vector<std::string_view>& fields);

/// Only blanks of ASCII separate fields, so any other one is a label.
[[nodiscard]] std::string_view trim_separators(std::string_view line);
void split_at_separators(std::string_view line, std::vector<std::string_view>& fields);

/// Throws SourceError for a label that stands for more than a symbol.
void refuse_special(const Source& source, std::string_view label);

/// With HFST's names for a blank, a tab and a colon replaced.
[[nodiscard]] std::string unescaped(std::string_view label);

}  // namespace stomata::formats::att
