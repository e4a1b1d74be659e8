#pragma once

#include <cstddef>
#include <string_view>

#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/reference/limits/budget.hpp"

// Limits that no real input comes near. docs/formats.md lists them.
namespace stomata::formats {

/// The steps that a writer charges to the BudgetScope for each line of its text.
inline constexpr std::size_t kStepsPerLine = 32;

/// Of a file, and of what a gzip file unpacks to.
inline constexpr std::size_t kMostFileMebibytes = 1024;
/// Of a file, or of the words.
inline constexpr std::size_t kMostLineMebibytes = 64;
inline constexpr std::size_t kDeepestNesting = 100;
inline constexpr std::size_t kMostRepetitions = 10'000;
inline constexpr std::size_t kLongestWeight = 1'000'000;

/// Throws SourceError for a line beyond the limit.
void check_line_lengths(const Source& source);

/// Throws SourceError for a literal, a place in the source, beyond the limit.
void check_weight_length(const Source& source, std::string_view literal);

}  // namespace stomata::formats
