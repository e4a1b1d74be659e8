#pragma once

#include "stomata/analysis/explanation/explanation.hpp"
#include "stomata/formats/json/json.hpp"

namespace stomata::analysis {

/// What `explain --json` prints, and what the page draws.
[[nodiscard]] json::Object explanation_json(const Explanation& explanation);

}  // namespace stomata::analysis
