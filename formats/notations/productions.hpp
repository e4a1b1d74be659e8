#pragma once

#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::formats::notations {

/// A context-free grammar in the making, in which a body may test for the end of the input.
struct Productions {
  struct Item {
    enum class Kind { nonterminal, terminal, end };
    Kind kind;
    std::uint32_t number = 0;
  };
  using Body = std::vector<Item>;
  struct Nonterminal {
    Symbol name;
    Symbol label;  ///< As in `Grammar::labels`.
    std::vector<Body> bodies{};
  };

  std::vector<Nonterminal> nonterminals{};
  std::vector<Symbol> terminals{};
  std::vector<std::uint32_t> start{};

  /// Keeps the derivations in which no terminal follows an end, and drops the ends. For that, a
  /// nonterminal gets copies that reach the end, and that lie behind it.
  void remove_ends();
  /// There must be no end.
  [[nodiscard]] Grammar grammar() const;
};

}  // namespace stomata::formats::notations
