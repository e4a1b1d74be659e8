#pragma once

#include "stomata/analysis/answers/replay.hpp"
#include "stomata/properties/agreement.hpp"

namespace stomata::properties {
using analysis::Replay;
using analysis::yield;
}  // namespace stomata::properties
