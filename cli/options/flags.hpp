#pragma once

#include <algorithm>
#include <cstddef>
#include <string>

#include "stomata/analysis/answers/solver.hpp"
#include "stomata/cli/options/command_line.hpp"
#include "stomata/formats/read.hpp"

// The flags that several commands share. Each `declare` binds them to its second argument.
namespace stomata::cli {

/// How a long list of words or cases is spread over cores and machines.
struct Workers {
  std::size_t jobs = 1;
  std::size_t shard = 0;  ///< From 0, although the flag counts from 1.
  std::size_t shards = 1;

  /// How many of that many items fall to this shard.
  [[nodiscard]] std::size_t share(std::size_t items) const {
    return items / shards + (shard < items % shards ? 1 : 0);
  }
  /// `I/N`, or empty if there is only one shard.
  [[nodiscard]] std::string label() const;
};

/// The flags of every command that weighs words with the automaton or grammar of a file.
struct SolverFlags {
  Strings approx{};
  analysis::EngineChoice engine = analysis::EngineChoice::optimized;
  bool engine_given = false;
  formats::ReadOptions read{};
  Limits limits{};
  Workers workers{};
  bool json = false;
  bool keep_levels = false;
  std::optional<std::string> within{};
};

/// Whether the claim has all that `--without` drops.
[[nodiscard]] bool has_hypotheses(const auto& claim, const Strings& dropped) {
  return std::ranges::all_of(dropped, [&](const std::string& one) {
    return std::ranges::count(claim.hypotheses, one) > 0;
  });
}

void declare_without(CommandLine& line, Strings& hypotheses);
void declare_approx(CommandLine& line, Strings& strategies);
void declare_within(CommandLine& line, std::optional<std::string>& file);
void declare_semiring(CommandLine& line, const CommandLine::Take& take);
void declare(CommandLine& line, formats::ReadOptions& read);
/// Only the flags that say how to read a file, without those about its weights.
void declare_reading(CommandLine& line, formats::ReadOptions& read);
void declare(CommandLine& line, Limits& limits);
void declare(CommandLine& line, Workers& workers);
void declare(CommandLine& line, SolverFlags& flags);
/// As `declare`, for a command that has no use for Workers.
void declare_unshared(CommandLine& line, SolverFlags& flags);

}  // namespace stomata::cli
