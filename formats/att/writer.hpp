#pragma once

#include "stomata/formats/writing/exported.hpp"

namespace stomata::formats {

/// For `fstcompile --acceptor`, with a symbol table and, for a PDT, its parentheses.
[[nodiscard]] Exported write_att(const AutomatonDescription& automaton);

/// A finite automaton with each label twice, and `@0@` for ε. Only HFST has weights.
[[nodiscard]] Exported write_foma(const AutomatonDescription& automaton);
[[nodiscard]] Exported write_hfst(const AutomatonDescription& automaton);

}  // namespace stomata::formats
