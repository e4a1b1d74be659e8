#pragma once

#include "stomata/analysis/reports/comparison.hpp"
#include "stomata/cli/terminal/output.hpp"

namespace stomata::cli {

using analysis::ComparisonReport;
using analysis::kDifferences;

/// Whether the strategy is total and injective, and so which theorems apply.
[[nodiscard]] std::string theorems_text(const optimized::Traits& traits,
                                        const AnySemiring& semiring);

/// The table, the shortest differences and the verdict.
[[nodiscard]] std::string findings_text(const ComparisonReport& report);

[[nodiscard]] inline Exit exit_code(const ComparisonReport& report) {
  using enum analysis::Conclusion;
  const analysis::Conclusion verdict = report.comparison.conclusion;
  return outcome(verdict == different || verdict == refuted || verdict == engines_disagree,
                 verdict == unknown);
}

}  // namespace stomata::cli
