#pragma once

#include <string_view>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

// OpenFst's text format, which came from AT&T: acceptors, and with parentheses PDTs.
namespace stomata::formats {

[[nodiscard]] bool is_att(std::string_view text);
[[nodiscard]] Loaded read_att(const Source& source, const ReadOptions& options);

}  // namespace stomata::formats
