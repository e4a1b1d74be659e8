#pragma once

#include <string>
#include <string_view>

namespace stomata::formats::pictures {

/// LaTeX that prints the text. Greek letters and the usual signs become commands, which pdfLaTeX
/// needs; a character that pdfLaTeX may not know needs `kTexCharacter`.
[[nodiscard]] std::string tex_text(std::string_view text);

/// Defines the command that prints a character if the engine knows it, and else its stand-in.
inline constexpr std::string_view kTexCharacter =
    R"(\providecommand\stomatachar[2]{\ifdefined\Umathchar#1\else\ifcsname u8:\detokenize{#1}\endcsname)"
    R"({\ifcsname T2A-cmd\endcsname\else\fontencoding{T1}\selectfont\fi#1}\else#2\fi\fi})";

}  // namespace stomata::formats::pictures
