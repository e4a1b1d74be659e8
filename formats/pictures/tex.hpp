#pragma once

#include <string>
#include <string_view>

namespace stomata::formats::pictures {

/// LaTeX that prints the text. Greek letters and the usual signs become commands, which pdfLaTeX
/// needs; any other character beyond ASCII stays as it is.
[[nodiscard]] std::string tex_text(std::string_view text);

}  // namespace stomata::formats::pictures
