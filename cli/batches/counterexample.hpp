#pragma once

#include "stomata/cli/options/command_line.hpp"
#include "stomata/properties/reports/counterexample.hpp"

namespace stomata::cli {

using properties::append_flags;
using properties::command_text;
using properties::demonstration;
using properties::kCounterexampleFile;
using properties::Refutation;

}  // namespace stomata::cli
