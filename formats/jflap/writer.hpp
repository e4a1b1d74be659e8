#pragma once

#include "stomata/formats/writing/exported.hpp"

namespace stomata::formats {

/// Both take only weights of one and terminals of one character, and keep the number of runs.
[[nodiscard]] Exported export_jflap_grammar(const Grammar& grammar);
/// A counter or a pushdown becomes a `pda` that accepts by final state, and no storage an `fa`.
[[nodiscard]] Exported export_jflap_automaton(const AutomatonDescription& automaton);

}  // namespace stomata::formats
