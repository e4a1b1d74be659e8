#pragma once

#include "stomata/analysis/comparison/comparison.hpp"
#include "stomata/analysis/words/sweep.hpp"
#include "stomata/properties/solver.hpp"

namespace stomata::properties {
using analysis::compare;
using analysis::ComparedWord;
using analysis::Comparison;
using analysis::ComparisonOptions;
using analysis::count_words;
using analysis::default_length;
using analysis::Difference;
using analysis::show;
}  // namespace stomata::properties
