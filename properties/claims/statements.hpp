#pragma once

#include "stomata/properties/claims/case.hpp"

/// The conclusions of the claims, on the reference. Their hypotheses are in catalogue.cpp, where
/// they choose the instances.
namespace stomata::properties {

// constructions.cpp. These take A(M) for their automaton, since A(S) is rarely deterministic.
[[nodiscard]] Verdict lem_8(const Case& x);
[[nodiscard]] Verdict prop_9(const Case& x);
[[nodiscard]] Verdict prop_10(const Case& x);
[[nodiscard]] Verdict prop_12(const Case& x);
[[nodiscard]] Verdict prop_31(const Case& x);
[[nodiscard]] Verdict prop_10_weights(const Case& x);
[[nodiscard]] Verdict prop_12_weights(const Case& x);
[[nodiscard]] Verdict path_sum(const Case& x);

// languages.cpp
[[nodiscard]] Verdict obs_18(const Case& x);
[[nodiscard]] Verdict lem_20(const Case& x);
[[nodiscard]] Verdict thm_21(const Case& x);
[[nodiscard]] Verdict cor_23(const Case& x);
[[nodiscard]] Verdict lem_25(const Case& x);
[[nodiscard]] Verdict thm_26(const Case& x);
[[nodiscard]] Verdict cor_27(const Case& x);

// weights.cpp
[[nodiscard]] Verdict lem_33_i(const Case& x);
[[nodiscard]] Verdict lem_33_ii(const Case& x);
[[nodiscard]] Verdict thm_34_i(const Case& x);
[[nodiscard]] Verdict thm_34_ii(const Case& x);
[[nodiscard]] Verdict coarse_to_fine(const Case& x);

/// The search of `reference/computable/` against the core's runs of at most k transitions.
[[nodiscard]] Verdict literal_runs(const Case& x);

// laws.cpp, on the weights of M and on their sums and products.
[[nodiscard]] Verdict semiring_laws(const Case& x);
[[nodiscard]] Verdict order_laws(const Case& x);

}  // namespace stomata::properties
