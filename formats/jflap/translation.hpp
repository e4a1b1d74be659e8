#pragma once

#include <string>
#include <vector>

#include "stomata/formats/jflap/moves.hpp"

namespace stomata::formats::jflap {

/// The unweighted automaton as a machine with the same runs, whose stack symbols are letters. An
/// InputError continues "the format NAME cannot express".
[[nodiscard]] Machine machine_of(const AutomatonDescription& automaton,
                                 std::vector<std::string>& notes);

}  // namespace stomata::formats::jflap
