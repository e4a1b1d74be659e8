#pragma once

#include <optional>

#include "stomata/reference/descriptions/proofs.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::optimized {

/// Looks for a proof that the pair's grammar on that side has no word that the other lacks. It
/// guesses lemmas by testing, and proves them together by induction on the length of a word, much
/// as Madhavan et al. (2015) do. Where a proof gets stuck, it guesses further lemmas there.
[[nodiscard]] std::optional<InclusionProof> prove_inclusion(const CfgPair& pair, std::size_t side,
                                                            Budget& budget);

}  // namespace stomata::optimized
