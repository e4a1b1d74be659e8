#pragma once

#include <functional>
#include <optional>

#include "stomata/optimized/earley/rule_points.hpp"
#include "stomata/optimized/forest/forest.hpp"
#include "stomata/optimized/search/search.hpp"

namespace stomata::optimized {

/// Called with the forest after each position, when every node has all its edges. The observer may
/// replace edges, or return false to abandon the word.
using ForestObserver = std::function<bool(Forest&)>;

/// How a derivation of the forest lists its rules. A sum needs no order.
enum class RuleOrder { postorder, any };

/// Earley's algorithm. In postorder, children come from left to right.
[[nodiscard]] std::optional<Forest> earley_parse(const RulePoints& grammar, Input word,
                                                 const ForestObserver& watch, RuleOrder order,
                                                 Budget& budget);

/// `earley_parse` without Leo's jumps. Each edge then either completes a rule, which is its label,
/// or extends a prefix of a rule by one symbol: a nonterminal as its right tail, or a terminal.
[[nodiscard]] Forest earley_forest(const RulePoints& grammar, Input word, Budget& budget);

}  // namespace stomata::optimized
