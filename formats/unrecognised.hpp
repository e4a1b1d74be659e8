#pragma once

#include <string>

#include "stomata/formats/text/diagnostic.hpp"

// Why a text is of no format.
namespace stomata::formats {

/// Throws if the text starts with a heading such as `[States]`, which no format has.
void refuse_sections(const Source& source);

/// `marks` says, line by line, what the formats look like.
[[noreturn]] void refuse_unrecognised(const Source& source, const std::string& marks);

}  // namespace stomata::formats
