#pragma once

#include "stomata/analysis/explanation/walk.hpp"

namespace stomata::properties {
using analysis::along;
using analysis::Guide;
using analysis::Path;
using analysis::Place;
using analysis::walk;
}  // namespace stomata::properties
