#pragma once

#include "stomata/analysis/explanation/findings.hpp"
#include "stomata/properties/explanation/explain.hpp"

namespace stomata::properties {
using analysis::finding_of;
using analysis::theorem_for;
}  // namespace stomata::properties
