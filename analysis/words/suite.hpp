#pragma once

#include "stomata/analysis/answers/solver.hpp"

namespace stomata::analysis {

struct SuiteOptions {
  std::size_t k = 1;  ///< Each rule is used under each chain of k − 1 ancestors.
  bool near_misses = false;
  std::uint64_t seed = 0;
};

/// Words to test a parser with.
struct Suite {
  std::vector<Word> words{};        ///< In the language, each once, shortest first.
  std::vector<Word> near_misses{};  ///< Rejected, and one edit away from one of those.
  std::size_t rules = 0;            ///< Of the grammar, or of one with the automaton's runs.
  std::size_t used = 0;  ///< By the words. No derivation of non-zero weight uses the others.
};

/// `solver` is for the same model and chain. Throws GaveUp.
[[nodiscard]] Suite suite_of(const Model& model, const Chain& approx, const Solver& solver,
                             const SuiteOptions& options);

}  // namespace stomata::analysis
