#pragma once

#include <optional>
#include <vector>

#include "stomata/optimized/chart/inside_chart.hpp"

namespace stomata::optimized {

using CostChart = InsideChart<LeastCost<double>>;

/// The forest of the derivations that cost at most some margin more than the best.
struct Extracted {
  OrderedForest forest;
  double horizon;  ///< By so much at least are those dearer that the margin left out.
};

/// What is wanted of a chart.
struct Extraction {
  double margin = 0;
  std::size_t n = 1;
  /// The n best derivations need only n edges at a node, if ties in the chart are true ties. So
  /// many further edges are kept in all; without this, none is.
  std::optional<std::size_t> spare{};
};

/// Reads it from the goal down. The chart has a derivation, and `costs` has the whole costs of the
/// productions, from which it was made. Nothing if the spare edges do not suffice.
[[nodiscard]] std::optional<Extracted> extract(const WordGrammar& grammar, const CostChart& chart,
                                               const std::vector<double>& costs,
                                               const Extraction& wanted, Budget& budget);

}  // namespace stomata::optimized
