#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "stomata/reference/characters/characters.hpp"
#include "stomata/reference/descriptions/word.hpp"

namespace stomata {

/// A terminal, or the variable x(child, index): that component of that child, both from 0.
struct Token {
  static constexpr std::uint32_t kTerminal = UINT32_MAX;

  std::uint32_t child = kTerminal;
  std::uint32_t index = 0;  ///< For a terminal, its place in `Grammar::terminals`.

  [[nodiscard]] bool is_terminal() const { return child == kTerminal; }
  auto operator<=>(const Token&) const = default;
};

/// head → [components](children). Nonterminals are places in `Grammar::nonterminals`.
struct Rule {
  std::uint32_t head = 0;
  std::vector<std::vector<Token>> components{};
  std::vector<std::uint32_t> children{};
  std::string weight{};  ///< A literal of the semiring. Empty is the semiring's one.

  auto operator<=>(const Rule&) const = default;
};

/// How a context-free grammar becomes a pushdown automaton, for a strategy to apply to.
enum class PushdownKind { top_down, rtn, left_corner, lr0 };

/// A multiple context-free grammar; it is context-free if every rule has one component. Rules are
/// told apart by their index. A nonterminal without rules derives nothing.
struct Grammar {
  std::vector<Symbol> nonterminals{};
  std::vector<Symbol> terminals{};
  std::vector<std::uint32_t> start{};  ///< Without repetition.
  std::vector<Rule> rules{};
  std::string semiring = "boolean";
  PushdownKind automaton = PushdownKind::top_down;
  std::optional<CharacterClasses> characters{};  ///< Set if its words are texts.
  /// What trees call the nonterminals that a reader has added. Those with an empty label are left
  /// out, and their children take their place.
  std::map<Symbol, Symbol> labels{};

  bool operator==(const Grammar&) const = default;
};

[[nodiscard]] bool is_context_free(const Grammar& grammar);

/// The rule as messages name it.
[[nodiscard]] std::string show(const Grammar& grammar, const Rule& rule);

/// Throws InputError, naming the rule, for one that copies or deletes a component, for fan-outs
/// that disagree, and for weights that do not commute: a derivation has no order to multiply in.
void validate(const Grammar& grammar);

}  // namespace stomata
