#pragma once

#include "stomata/analysis/answers/agreement.hpp"

namespace stomata::properties {
using analysis::contradiction;
using analysis::is_lack_of_memory;
using analysis::is_zero;
using analysis::Testimony;
}  // namespace stomata::properties
