#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "stomata/formats/text/limits.hpp"

namespace stomata::formats {

[[nodiscard]] inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// The content of all members. Throws InputError, naming the file, if it is damaged or too large.
[[nodiscard]] std::string gunzip(std::string_view bytes, const std::string& name,
                                 std::size_t most_mebibytes = kMostFileMebibytes);

}  // namespace stomata::formats
