#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "stomata/analysis/answers/solver.hpp"

/// The words of non-zero weight. The solver's time limit holds for each word that is found.
namespace stomata::analysis {

struct FoundWord {
  Word word;
  std::optional<Checked<WeightAnswer>> weight{};  ///< If it was asked for, or had to be found.
};

struct WordOptions {
  std::size_t count = SIZE_MAX;
  std::size_t up_to = SIZE_MAX;  ///< The greatest length.
  bool weigh = false;
  std::function<void(const FoundWord&)> on_word{};
};

/// How a list ended.
struct Listing {
  std::size_t words = 0;
  std::string gap{};       ///< Why words may be missing. Empty if none is.
  bool exhausted = false;  ///< The language has no other words, of any length.
};

/// The first words, each once, shortest first and then in the order of their symbols' bytes.
[[nodiscard]] Listing list_words(const Solver& solver, const WordOptions& options);

/// Random words, drawn independently, or none if there are none. Without a length, each has one of
/// the 16 shortest that there are, or any up to `options.up_to`. Throws InputError for a solver
/// that has only the reference.
[[nodiscard]] Listing sample_words(const Solver& solver, std::optional<std::size_t> length,
                                   std::uint64_t seed, const WordOptions& options);

}  // namespace stomata::analysis
