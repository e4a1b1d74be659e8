#pragma once

#include "stomata/reference/certificates/deduction.hpp"
#include "stomata/reference/descriptions/value.hpp"

namespace stomata::certificates {

/// The weights of the n best derivations of the goal, best first. Throws GaveUp if a cycle seems to
/// improve them.
[[nodiscard]] std::vector<Weight> best_weights(const Hypergraph& graph, const AnySemiring& semiring,
                                               const std::vector<Weight>& weights, std::size_t n);

/// The sum of all derivations of the goal. With `quick`, a sum of reals may be an interval. Throws
/// GaveUp if it is too near to diverging.
[[nodiscard]] WeightValue total_weight(const Hypergraph& graph, const AnySemiring& semiring,
                                       const std::vector<Weight>& weights, Precision precision);

/// Checks that the text states that value. Throws Rejected if it does not, and GaveUp if the value
/// is not known well enough to tell.
Accuracy require_stated(const AnySemiring& semiring, const std::string& text,
                        const WeightValue& value);

/// `require_stated` for the `total_weight`, which is found as precisely as the text needs.
Accuracy require_total(const Hypergraph& graph, const AnySemiring& semiring,
                       const std::vector<Weight>& weights, const std::string& text);

}  // namespace stomata::certificates
