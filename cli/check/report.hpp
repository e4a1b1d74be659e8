#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "stomata/cli/batches/counterexample.hpp"

// What `check` prints. Rows are aligned in advance, so that each is printed when it is known.
namespace stomata::cli {

struct Finding {
  std::string claim;
  std::vector<std::string> without{};
  std::uint64_t seed = 0;
  std::string shard{};    ///< `I/N`, or empty.
  std::string storage{};  ///< That of a conjecture, as a file names it.
  properties::Report report{};
  std::optional<Refutation> refutation{};

  [[nodiscard]] bool unknown() const { return !refutation && !report.held(); }
};

[[nodiscard]] std::string heading_text(std::size_t name_columns);
[[nodiscard]] std::string finding_text(const Finding& finding, std::size_t name_columns);
[[nodiscard]] std::string finding_json(const Finding& finding);

/// The last line of the table, and the counterexamples. There is at least one finding.
[[nodiscard]] std::string closing_text(const std::vector<Finding>& findings);

/// For `--list`.
[[nodiscard]] std::string claims_text(const std::vector<properties::Claim>& claims);
[[nodiscard]] std::string claims_json(const std::vector<properties::Claim>& claims);

}  // namespace stomata::cli
