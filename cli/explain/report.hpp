#pragma once

#include <string>

#include "stomata/analysis/explanation/explanation.hpp"
#include "stomata/cli/terminal/json.hpp"

namespace stomata::cli {

/// The steps in the paper's ⊢ notation.
[[nodiscard]] std::string explanation_text(const analysis::Explanation& explanation);

/// What `--json` prints, and what the page draws.
[[nodiscard]] json::Object explanation_json(const analysis::Explanation& explanation);

}  // namespace stomata::cli
