#pragma once

#include <string>

#include "stomata/analysis/explanation/explanation.hpp"

namespace stomata::cli {

/// The steps in the paper's ⊢ notation.
[[nodiscard]] std::string explanation_text(const analysis::Explanation& explanation);

}  // namespace stomata::cli
