#pragma once

#include <optional>
#include <vector>

#include "stomata/optimized/forest/forest.hpp"

namespace stomata::optimized {

/// Adds `source`, times the weight, to `target`. The weight is a node of a circuit: a forest that
/// any semiring can weigh.
struct Step {
  Id target = 0;
  Id source = 0;
  Id weight = 0;
};

/// Steps that do, each once and in order, what following the links in all ways would, cycles
/// included. Backwards, with source and target exchanged, they follow the links downwards.
///
/// It is Gaussian elimination, which writes its arithmetic into the circuit. Nothing if that would
/// be millions of edges, as for hundreds of symbols that all link to each other.
[[nodiscard]] std::optional<std::vector<Step>> eliminate(Id symbols, const std::vector<Step>& links,
                                                         Forest& circuit);

}  // namespace stomata::optimized
