#pragma once

#include "stomata/analysis/explanation/explanation.hpp"

namespace stomata::properties {
using analysis::Candidate;
using analysis::DrawnNode;
using analysis::Explanation;
using analysis::Finding;
using analysis::Loop;
using analysis::LoopRound;
using analysis::Moment;
using analysis::StorageView;
using analysis::Story;
using analysis::Track;
}  // namespace stomata::properties
