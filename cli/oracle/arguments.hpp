#pragma once

#include <string>
#include <string_view>
#include <vector>

// A command of the user's that no shell ever sees.
namespace stomata::cli {

/// Splits at blanks. Quotes and backslashes work as in a shell, and nothing is expanded. Throws
/// InputError for an open quote, and for what only a shell could mean, such as a bare `|`.
[[nodiscard]] std::vector<std::string> split_command(std::string_view command);

/// With `path` in place of every `{}`, inside arguments too.
[[nodiscard]] std::vector<std::string> with_path(std::vector<std::string> arguments,
                                                 const std::string& path);

}  // namespace stomata::cli
