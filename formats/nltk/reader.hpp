#pragma once

#include <string_view>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

namespace stomata::formats {

/// Whether some line starts with one field and an arrow.
[[nodiscard]] bool is_nltk(std::string_view text);

/// What `CFG.fromstring` and `PCFG.fromstring` read, with the additions of docs/formats.md.
[[nodiscard]] Loaded read_nltk(const Source& source, const ReadOptions& options);

}  // namespace stomata::formats
