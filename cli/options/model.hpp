#pragma once

#include <string>
#include <vector>

#include "stomata/analysis/models/models.hpp"
#include "stomata/cli/options/flags.hpp"

// From the operand FILE to a model and its solver.
namespace stomata::cli {

/// The path that the operand stands for: `-` is standard input.
[[nodiscard]] std::string file_named(const std::string& operand);

/// The limits for reading a file. They have a floor, so that under tiny limits an ordinary file is
/// still read, and each word gets its own partial answer.
[[nodiscard]] Limits reading_limits(Limits limits);

void warn_of(const formats::Loaded& file);

/// Reads the file, or for `-` standard input, and prints its warnings.
[[nodiscard]] Model load(const std::string& path, const formats::ReadOptions& options,
                         const Limits& limits = {});
/// As `load`, for several files, each with the flags that fit it.
[[nodiscard]] std::vector<formats::Loaded> load_all(Strings paths,
                                                    const formats::ReadOptions& options,
                                                    const Limits& limits);

/// The model of FILE, and that of `--within` or null.
struct Factors {
  std::shared_ptr<const Model> model;
  std::shared_ptr<const Model> within;

  /// A model and a chain with the weights of A(M), times those of `within`.
  [[nodiscard]] std::pair<std::shared_ptr<const Model>, Chain> product(const Chain& approx,
                                                                       const Limits& limits) const;
};

/// Under `--as-costs`, a model and that of `--within` are read in one semiring, which the flags
/// then name.
void choose_common_semiring(SolverFlags& flags);

[[nodiscard]] Factors load_factors(const std::string& path, SolverFlags& flags);

using analysis::read_chain;

[[nodiscard]] inline std::shared_ptr<const Model> shared(Model model) {
  return std::make_shared<const Model>(std::move(model));
}

/// The solver that the flags ask for. Prints its notes.
[[nodiscard]] analysis::Solver make_solver(std::shared_ptr<const Model> model,
                                           const SolverFlags& flags, const Chain& approx = {});

}  // namespace stomata::cli
