#pragma once

#include "stomata/formats/writing/exported.hpp"

namespace stomata::formats {

/// For `fstcompile --acceptor`, with a symbol table and, for a PDT, its parentheses.
[[nodiscard]] Exported write_att(const AutomatonDescription& automaton);

}  // namespace stomata::formats
