#pragma once

#include "stomata/analysis/explanation/stage.hpp"
#include "stomata/properties/explanation/explanation.hpp"
#include "stomata/properties/explanation/walk.hpp"

namespace stomata::properties {
using analysis::drawn_derivation;
using analysis::Stage;
}  // namespace stomata::properties
