#pragma once

#include <variant>

#include "stomata/optimized/storage/stack_storage.hpp"
#include "stomata/optimized/storage/table.hpp"
#include "stomata/reference/descriptions/strategy.hpp"

namespace stomata::optimized {

using Storage = std::variant<StackStorage, Table>;

/// A(S) in closed form, with the image of each transition's predicate and instruction. Transitions
/// are not merged: by distributivity that changes no weight. The chain must have passed `traits`.
[[nodiscard]] Storage approximate_storage(const AutomatonDescription& automaton, const Chain& chain,
                                          Budget& budget);

/// Lists the configurations of a storage with a window.
[[nodiscard]] Table tabulate_window(const StackStorage& storage, Budget& budget);

/// Renames `symbols`, merging those that get one name. Returns the new number of each old one.
std::vector<Id> relabel(std::vector<Symbol>& symbols, const StrategyDescription& strategy);

/// What `relabel` calls a symbol.
[[nodiscard]] const Symbol& relabelled(const Symbol& symbol, const StrategyDescription& strategy);

}  // namespace stomata::optimized
