#include "stomata/cli/check/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "stomata/cli/terminal/layout.hpp"

namespace stomata::cli {
namespace {

constexpr std::string_view kRow = "{:{}}  {:7}  {:>8}  {:>10}  {:>9}\n";

/// Rounded down, so that 100% is all of them.
std::string share_text(std::size_t part, std::size_t whole) {
  if (part > 0 && 100 * part < whole) return "<1%";
  return fmt::format("{}%", part == 0 ? 0 : 100 * part / whole);
}

}  // namespace

std::string heading_text(std::size_t name_columns) {
  return fmt::format(kRow, "claim", name_columns, "verdict", "cases", "nontrivial", "undecided");
}

std::string finding_text(const Finding& finding, std::size_t name_columns) {
  const properties::Report& report = finding.report;
  return fmt::format(kRow, finding.claim, name_columns, verdict_of(finding), report.cases,
                     share_text(report.nontrivial, report.cases), report.undecided);
}

std::string closing_text(const std::vector<Finding>& findings) {
  std::vector<std::string> counts;
  for (const std::string_view verdict : {"held", "refuted", "unknown"}) {
    const auto count = std::ranges::count(findings, verdict, properties::verdict_of);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, verdict));
  }
  const Finding& first = findings.front();
  std::string text = fmt::format("\n{}. Seed {}{}.\n", fmt::join(counts, ", "), first.seed,
                                 first.shard.empty() ? "" : ", shard " + first.shard);
  if (std::ranges::any_of(findings, &Finding::unknown)) {
    text += "Too few cases were nontrivial for a verdict: try more, or another --timeout.\n";
  }
  for (const Finding& finding : findings) {
    if (finding.refutation) text += "\n" + counterexample_file(*finding.refutation);
  }
  return text;
}

std::string claims_text(const std::vector<properties::Claim>& claims) {
  Table table{{"claim", "hypotheses", "statement"}};
  for (const properties::Claim& claim : claims) {
    table.push_back({claim.name, fmt::to_string(fmt::join(claim.hypotheses, ", ")),
                     (claim.tempting ? "(false) " : "") + claim.statement});
  }
  return align(table);
}

std::string claims_json(const std::vector<properties::Claim>& claims) {
  std::string text;
  for (const properties::Claim& claim : claims) {
    text += json::Object()
                .add("claim", claim.name)
                .add("statement", claim.statement)
                .add("hypotheses", json::strings(claim.hypotheses))
                .add("tempting", claim.tempting)
                .line();
  }
  return text;
}

}  // namespace stomata::cli
