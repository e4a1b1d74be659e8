#pragma once

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

namespace stomata::formats {

// Both read the rules in `source`, and the lexicon from `options.lexicon` or else from beside the
// file that `source` names.

[[nodiscard]] Loaded read_disco_dop(const Source& source, const ReadOptions& options);
[[nodiscard]] Loaded read_bitpar(const Source& source, const ReadOptions& options);

}  // namespace stomata::formats
