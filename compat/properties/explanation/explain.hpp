#pragma once

#include "stomata/analysis/explanation/explain.hpp"
#include "stomata/properties/explanation/explanation.hpp"

namespace stomata::properties {
using analysis::Answers;
using analysis::explain;
using analysis::Explained;
using analysis::Inquiry;
}  // namespace stomata::properties
