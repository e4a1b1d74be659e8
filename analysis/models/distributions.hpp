#pragma once

#include "stomata/analysis/models/models.hpp"

// Models whose weights sum to one. Each function throws InputError where that has no meaning, as
// for a total of zero or infinity, and GaveUp.
namespace stomata::analysis {

/// A grammar in `probability` with the weights of A(M). A cost c stands for e⁻ᶜ. `purpose` begins
/// the message of an error.
[[nodiscard]] Grammar with_probabilities(const Model& model, const Chain& approx,
                                         std::string_view purpose, const Limits& limits);

/// A(M) with each word's weight divided by the total. A grammar stays one, and a finite storage
/// becomes a finite automaton.
[[nodiscard]] Model normalized(const Model& model, const Chain& approx, const Limits& limits);

/// The deterministic automaton with the probabilities that are closest to the model's. A remark
/// says how close they are.
[[nodiscard]] AutomatonDescription fitted(const Model& model, const AutomatonDescription& dfa,
                                          const Limits& limits, const Remark& remark);

}  // namespace stomata::analysis
