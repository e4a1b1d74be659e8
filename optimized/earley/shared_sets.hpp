#pragma once

#include <optional>

#include "stomata/optimized/earley/rule_points.hpp"
#include "stomata/optimized/search/search.hpp"

namespace stomata::optimized {

struct Recognition {
  bool accepted = false;
  std::vector<Id>
      derivation{};  ///< In preorder, with children in the order of the text, if one was asked for.
  std::size_t items = 0;  ///< That were built.
};

/// Earley's algorithm without a forest. An item does not say where its rule began, but what waits
/// for it there. So a set recurs wherever the context does, and the step from it by a terminal is
/// taken once. Nothing if that takes more than `most_edges`, as under much ambiguity.
[[nodiscard]] std::optional<Recognition> recognise(const RulePoints& grammar, Input word,
                                                   bool with_derivation, double most_edges,
                                                   Budget& budget);

}  // namespace stomata::optimized
