#pragma once

#include <array>
#include <optional>

#include "stomata/reference/certificates/subject.hpp"
#include "stomata/reference/descriptions/proofs.hpp"

namespace stomata::analysis {

/// For each side, a proof that the other has all of its words.
using Inclusions = std::array<std::optional<InclusionProof>, 2>;

/// Whether the model is a CFG with self-embedding, or has a counter or a pushdown. Its words are
/// then context-free, and may be no finite automaton's.
[[nodiscard]] bool needs_induction(const Model& model);

/// The wanted proofs, which the checker has accepted. Nothing unless all are found in so many
/// steps.
[[nodiscard]] std::optional<Inclusions> prove_inclusions(const certificates::Subject& left,
                                                         const certificates::Subject& right,
                                                         std::array<bool, 2> wanted, double steps,
                                                         const Limits& limits);

}  // namespace stomata::analysis
