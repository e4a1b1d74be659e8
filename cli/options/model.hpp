#pragma once

#include <string>
#include <vector>

#include "stomata/cli/options/flags.hpp"
#include "stomata/optimized/traits.hpp"

// From the operand FILE to something that answers.
namespace stomata::cli {

/// The path that the operand stands for: `-` is standard input.
[[nodiscard]] std::string file_named(const std::string& operand);

/// Prints the warnings.
[[nodiscard]] Model with_warnings(formats::Loaded loaded);

/// Reads the file, or for `-` standard input, and prints its warnings.
[[nodiscard]] Model load(const std::string& path, const formats::ReadOptions& options);
/// The same for several files, each with the flags that fit it.
[[nodiscard]] std::vector<Model> load_all(Strings paths, const formats::ReadOptions& options);

/// The values of a flag such as `--approx`.
[[nodiscard]] Chain read_chain(const Strings& strategies, const Model& model);

/// The model's automaton, and what the chain means on its storage.
[[nodiscard]] std::pair<AutomatonDescription, Chain> as_automaton(const Model& model,
                                                                  const Chain& chain,
                                                                  const Limits& limits);

/// If the chain is `regular` or `embed` on a CFG, A(M) as a grammar. Prints what is to be said of
/// it.
[[nodiscard]] std::optional<Grammar> unfolded(const Model& model, const Chain& chain,
                                              const Limits& limits);

/// A(M) for the model's automaton M; with no strategy, M itself.
[[nodiscard]] AutomatonDescription approximation(const Model& model, const Chain& chain,
                                                 const Limits& limits);

[[nodiscard]] optimized::Traits traits_of(const Model& model, const Chain& chain,
                                          const Limits& limits);

[[nodiscard]] inline std::shared_ptr<const Model> shared(Model model) {
  return std::make_shared<const Model>(std::move(model));
}

/// The solver that the flags ask for. Prints its notes.
[[nodiscard]] analysis::Solver make_solver(const Model& model, const SolverFlags& flags,
                                           const Chain& approx = {}, const Chain& via = {});
/// The same, which builds the reference only if it comes to ask it.
[[nodiscard]] analysis::Solver make_solver(std::shared_ptr<const Model> model,
                                           const SolverFlags& flags, const Chain& approx = {});

}  // namespace stomata::cli
