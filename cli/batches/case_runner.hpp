#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "stomata/cli/options/flags.hpp"
#include "stomata/properties/campaigns/campaign.hpp"
#include "stomata/properties/claims/claims.hpp"

// Spreads random cases over threads and time.
namespace stomata::cli {

/// Which cases to run, as the flags `--cases`, `--case`, `--seed` and `--duration` say.
struct CaseFlags {
  std::optional<std::size_t> cases{};
  std::optional<std::size_t> only{};  ///< From 0, although the flag counts from 1.
  std::optional<std::uint64_t> seed{};
  std::optional<double> seconds{};
  Workers workers{};
  std::size_t default_cases = properties::kDefaultCases;
  std::size_t batch = 10;             ///< How many cases a thread takes at a time.
  double timeout = Limits{}.seconds;  ///< For each case.
};

void declare(CommandLine& line, CaseFlags& flags);

/// Refuses flags that contradict each other, and chooses what was left open. Sets the seed.
void settle(const CommandLine& line, CaseFlags& flags);

using Batch = std::function<properties::Report(const properties::Campaign&)>;

/// Runs this shard's cases in batches, under a progress bar. The report ends at the lowest case
/// that fails, so it does not depend on the number of threads. `flags` must be settled.
[[nodiscard]] properties::Report run_cases(const Batch& batch, const CaseFlags& flags,
                                           const std::string& name);

}  // namespace stomata::cli
