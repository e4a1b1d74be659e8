#pragma once

#include <functional>
#include <optional>
#include <string>

#include "stomata/analysis/grading/forms.hpp"
#include "stomata/analysis/reports/pages.hpp"
#include "stomata/cli/compare/report.hpp"
#include "stomata/cli/options/flags.hpp"

namespace stomata::cli {

struct CompareFlags : SolverFlags {
  analysis::ComparisonOptions options{};
  std::size_t rows = 20;
  std::optional<std::string> words{};
  std::optional<std::string> key{};
  std::optional<std::string> page{};  ///< With a key, a folder.
  Strings corpus{};                   ///< The lines of `words`.
  std::vector<grading::Requirement> requirements{};
  bool csv = false;
};

/// Compares two solvers as the flags ask. `on_row` sees each word that belongs in the table.
[[nodiscard]] ComparisonReport compare_as_asked(
    const analysis::Solver& left, const analysis::Solver& right,
    std::optional<optimized::Traits> traits, const CompareFlags& flags,
    const std::function<void(const analysis::ComparedWord&)>& on_row = {});

/// The report's verdict and witness as a page.
[[nodiscard]] std::string page_of(const ComparisonReport& report, const analysis::PageSide& left,
                                  const analysis::PageSide& right, const CompareFlags& flags);

/// `--against`: a row for each of the files, and for each file in the folders.
[[noreturn]] void grade_answers(const Strings& paths, const CompareFlags& flags);

}  // namespace stomata::cli
