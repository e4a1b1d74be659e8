#pragma once

#include "stomata/formats/wsa/scanner.hpp"
#include "stomata/reference/descriptions/declarations.hpp"

// The lines of `storage variables`.
namespace stomata::formats {

/// `storage` is the rest of the storage line. Throws SourceError.
[[nodiscard]] Declarations read_declarations(const Source& source, Scanner storage,
                                             std::vector<ScannedLine> lines);

/// A row for each line: its keyword, its name, and the rest.
[[nodiscard]] Table declaration_rows(const Declarations& declarations);

}  // namespace stomata::formats
