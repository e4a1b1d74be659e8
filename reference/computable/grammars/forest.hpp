#pragma once

#include <set>

#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::reference {

/// One way to derive an item: a rule, and an item for each of its children.
struct Deduction {
  std::uint32_t rule;
  std::vector<std::size_t> children;

  auto operator<=>(const Deduction&) const = default;
};

/// All derivations of a word. An item is a nonterminal with a span of the word for each component;
/// only the items that take part in a derivation are here.
struct Forest {
  std::vector<std::vector<Deduction>> deductions{};  ///< For each item.
  std::vector<std::size_t> goals{};  ///< The items of a start symbol and the whole word.
};

/// The grammar must be valid: no rule copies or deletes.
[[nodiscard]] Forest forest_of(const Grammar& grammar, const Word& w);

}  // namespace stomata::reference
