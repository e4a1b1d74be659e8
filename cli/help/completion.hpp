#pragma once

#include <string>

namespace stomata::cli {

/// `stomata help --completion`: a script that makes bash complete commands, flags and values.
[[nodiscard]] std::string bash_completion();

}  // namespace stomata::cli
