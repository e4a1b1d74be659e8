#pragma once

#include "stomata/analysis/explanation/loop.hpp"
#include "stomata/properties/explanation/explanation.hpp"

namespace stomata::properties {
using analysis::loop_of;
}  // namespace stomata::properties
