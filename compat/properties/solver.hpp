#pragma once

#include "stomata/analysis/answers/solver.hpp"

namespace stomata::properties {
using analysis::alphabet_of;
using analysis::Checked;
using analysis::EngineChoice;
using analysis::Solver;
}  // namespace stomata::properties
