#pragma once

#include <string>

#include "stomata/reference/descriptions/automaton.hpp"

namespace stomata::formats {

/// The text of a `.wsa` file that reads back equal, whatever the names hold.
[[nodiscard]] std::string write_wsa(const AutomatonDescription& automaton);

/// The kind, as a `.wsa` file writes it: `pushdown`, `det count`.
[[nodiscard]] std::string storage_name(const StorageDescription& storage);

/// As a `.wsa` file writes them: `push(1,a)`, `top(a)?pop`.
[[nodiscard]] std::string show(const Operation& operation);
[[nodiscard]] std::string show(const InstructionDescription& instruction);

/// The `storage` line with its tables or declarations.
[[nodiscard]] std::string write_storage(const StorageDescription& storage);

}  // namespace stomata::formats
