#pragma once

#include "stomata/analysis/words/words.hpp"

namespace stomata::analysis {

/// As `sample_words`, but each word of A(M) is drawn with its share of the total weight, or of that
/// of the words with a fitting length. `solver` is for A(M). Throws InputError if there are no
/// shares.
[[nodiscard]] Listing sample_by_weight(const Model& model, const Chain& approx,
                                       const Solver& solver, std::optional<std::size_t> length,
                                       std::uint64_t seed, const WordOptions& options);

}  // namespace stomata::analysis
