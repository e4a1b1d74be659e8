#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "stomata/cli/batches/counterexample.hpp"
#include "stomata/properties/reports/finding.hpp"

// What `check` prints. Rows are aligned in advance, so that each is printed when it is known.
namespace stomata::cli {

using properties::Finding;

[[nodiscard]] std::string heading_text(std::size_t name_columns);
[[nodiscard]] std::string finding_text(const Finding& finding, std::size_t name_columns);

/// The last line of the table, and the counterexamples. There is at least one finding.
[[nodiscard]] std::string closing_text(const std::vector<Finding>& findings);

/// For `--list`.
[[nodiscard]] std::string claims_text(const std::vector<properties::Claim>& claims);
[[nodiscard]] std::string claims_json(const std::vector<properties::Claim>& claims);

}  // namespace stomata::cli
