#pragma once

#include "stomata/reference/computable/strategies/strategy.hpp"

namespace stomata::reference {

/// Def. 13 on a finite storage, given by a table.
struct Table {
  using Fine = Name;
  using Coarse = Name;
  std::map<Symbol, Symbol> entries{};

  std::optional<Name> operator()(const Name& c) const {
    const auto found = entries.find(c.name);
    return found == entries.end() ? std::nullopt : std::optional(Name{found->second});
  }
  [[nodiscard]] Extent image(const Extent& /*fine*/) const {
    std::set<Symbol> targets;
    for (const auto& entry : entries) targets.insert(entry.second);
    return {.symbols = {targets.begin(), targets.end()}, .largest = 0};
  }
  static std::size_t horizon(const Name& /*d*/) { return 0; }
};

}  // namespace stomata::reference
