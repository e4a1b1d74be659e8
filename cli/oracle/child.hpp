#pragma once

#include <string>
#include <vector>

#include "stomata/cli/oracle/workspace.hpp"
#include "stomata/properties/oracle/grading.hpp"

namespace stomata::cli {

/// Runs a program, found through PATH, until it ends, prints a mebibyte or has had `seconds`; then
/// its whole process group is killed. Its standard input is the file `input`, so no order of its
/// reads and writes can deadlock. Throws InputError if it cannot be started.
[[nodiscard]] properties::oracle::Response run_child(Workspace& workspace,
                                                     std::vector<std::string> arguments,
                                                     const std::string& input, double seconds);

}  // namespace stomata::cli
