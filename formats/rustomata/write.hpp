#pragma once

#include "stomata/formats/writing/exported.hpp"

namespace stomata::formats {

/// A `.cfg` if the grammar is context-free, and else an `.mcfg`.
[[nodiscard]] Exported write_rustomata_grammar(const Grammar& grammar);

/// The inverse of `read_tsa`. Other automata have states and a way to accept that a `.tsa` lacks.
[[nodiscard]] Exported write_tsa(const AutomatonDescription& automaton);

}  // namespace stomata::formats
