#pragma once

#include "stomata/analysis/explanation/storage_view.hpp"
#include "stomata/properties/explanation/explanation.hpp"

namespace stomata::properties {
using analysis::view_of;
}  // namespace stomata::properties
