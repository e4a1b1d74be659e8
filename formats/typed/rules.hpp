#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/formats/typed/symbols.hpp"

// All views are places in the source.
namespace stomata::formats::typed {

/// A part of a right side.
struct Piece {
  enum class Kind { terminal, nonterminal, weight, sign };

  Kind kind;
  std::string_view text;

  [[nodiscard]] bool is(std::string_view signs) const {
    return kind == Kind::sign && signs.find(text) != std::string_view::npos;
  }
};

struct TypedRule {
  std::string_view weight{};  ///< Before the head.
  std::string_view head{};
  std::string_view arrow{};
  std::vector<std::string_view> lines{};  ///< Of the right side.
  std::vector<Piece> pieces{};
};

struct TypedRules {
  std::vector<TypedRule> rules{};
  Names heads{};
  std::string_view start{};
  std::vector<std::string> warnings{};
};

/// Finds the rules, but not their pieces.
[[nodiscard]] TypedRules rules_of(const Source& source);

[[nodiscard]] bool quotes_a_terminal(const TypedRules& file);

// These fill in the pieces.

/// Terminals stand in quotes, and brackets and `* + ?` are those of EBNF.
void split_quoted(const Source& source, TypedRules& file);
/// Only `|` is a sign, and whatever has no rules is a terminal.
void split_unquoted(const Source& source, TypedRules& file);

}  // namespace stomata::formats::typed
