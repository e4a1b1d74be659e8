#pragma once

#include <string_view>

// These formats have no keywords, so they are told by the shape of their first lines.
namespace stomata::formats {

/// Whether a field has the look of a number; it may yet be a faulty one.
[[nodiscard]] bool is_numeric(std::string_view field);

/// Lines like `S NP VP 01 3`. It leaves `.wsa` and NLTK files alone, so it may be asked first.
[[nodiscard]] bool is_disco_dop(std::string_view text);

/// Lines like `3 S NP VP`. A `.wsa` or NLTK file may have them too.
[[nodiscard]] bool is_bitpar(std::string_view text);

/// Lines like `walks V 2 N 1`.
[[nodiscard]] bool is_lexicon(std::string_view text);

}  // namespace stomata::formats
