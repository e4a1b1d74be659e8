#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace stomata::formats {

[[nodiscard]] inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// A small file can unpack to a thousand times its size.
inline constexpr std::size_t kMostUnpackedMebibytes = 1024;

/// The content of all members. Throws InputError, naming the file, if it is damaged or too large.
[[nodiscard]] std::string gunzip(std::string_view bytes, const std::string& name,
                                 std::size_t most_mebibytes = kMostUnpackedMebibytes);

}  // namespace stomata::formats
