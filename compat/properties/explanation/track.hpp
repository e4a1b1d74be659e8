#pragma once

#include "stomata/analysis/explanation/track.hpp"
#include "stomata/properties/explanation/explanation.hpp"
#include "stomata/properties/explanation/walk.hpp"

namespace stomata::properties {
using analysis::add_refusals;
using analysis::kCoarseMark;
using analysis::sequence_name;
using analysis::track_of;
}  // namespace stomata::properties
