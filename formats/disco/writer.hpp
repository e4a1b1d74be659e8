#pragma once

#include "stomata/formats/writing/exported.hpp"

namespace stomata::formats {

/// The rules, with the lexicon as their companion. Nonterminals that are added have one rule, so
/// derivations match one to one and keep their weights.
[[nodiscard]] Exported write_disco_dop(const Grammar& grammar);
[[nodiscard]] Exported write_bitpar(const Grammar& grammar);

}  // namespace stomata::formats
