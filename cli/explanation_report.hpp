#pragma once

#include <string>

#include "stomata/cli/json.hpp"
#include "stomata/properties/explanation/explanation.hpp"

namespace stomata::cli {

/// The steps in the paper's ⊢ notation.
[[nodiscard]] std::string explanation_text(const properties::Explanation& explanation);

/// What `--json` prints, and what the page draws.
[[nodiscard]] json::Object explanation_json(const properties::Explanation& explanation);

}  // namespace stomata::cli
