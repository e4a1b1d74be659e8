#pragma once

#include <string_view>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/strategy.hpp"

namespace stomata::formats {

/// Reads `top:2`, `relabel:a=x,b=x`, `relabel:FILE` and the like. The tables of `storage`, which is
/// null for a grammar, win over the catalogue's names. `symbols` are the nonterminals or storage
/// symbols that a file of classes divides. Throws InputError.
///
/// Whether the strategy applies is not checked: that depends on those before it in the chain.
[[nodiscard]] StrategyDescription read_strategy(std::string_view text,
                                                const StorageDescription* storage,
                                                const std::vector<Symbol>& symbols = {});

/// Whether it is `relabel:FILE`.
[[nodiscard]] bool names_a_file(std::string_view text);

}  // namespace stomata::formats
