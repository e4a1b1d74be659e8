#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::formats {

// `steps` are the rules of a derivation in preorder, as in `Run::steps`; anything else throws
// InputError. Children stand in the order of the word. Round brackets in labels and words are
// written -LRB- and -RRB-.

/// `(S (NP a) b)`. The leaves of a discontinuous tree do not stand in the order of the word.
[[nodiscard]] std::string bracket(const Grammar& grammar, const std::vector<std::uint32_t>& steps);

/// `(S (VP 0=is 2=rich) (NP 1=John))`: each leaf has its position in the word, from 0.
[[nodiscard]] std::string discbracket(const Grammar& grammar,
                                      const std::vector<std::uint32_t>& steps);

/// `bracket`, or with `positions` `discbracket`. In a grammar of text, the leaves are the
/// characters of `word`, if it is not null.
[[nodiscard]] std::string write_tree(const Grammar& grammar,
                                     const std::vector<std::uint32_t>& steps, bool positions,
                                     const Word* word = nullptr);

void append_tree(std::string& text, const Grammar& grammar, const std::vector<std::uint32_t>& steps,
                 bool positions, const Word* word);

/// A label or a word as it stands in a tree.
[[nodiscard]] std::string escaped_in_tree(std::string_view name);

struct WrittenNode {
  std::string label;  ///< As it is written, with a leaf's position if it has one.
  bool is_leaf = false;
  std::vector<std::uint32_t> branches{};
};

/// A tree in either form, the root first. Throws InputError.
[[nodiscard]] std::vector<WrittenNode> read_tree(std::string_view text);

struct TreeNode {
  std::size_t index = 0;                  ///< A rule, or for a leaf a terminal.
  std::size_t parent = 0;                 ///< The root is its own.
  std::optional<std::size_t> position{};  ///< Of a leaf, in the word.
};

/// The nodes in the order in which a walk through the word first comes by them. That is also the
/// order in which the grammar's automaton chooses the rules.
[[nodiscard]] std::vector<TreeNode> tree_nodes(const Grammar& grammar,
                                               const std::vector<std::uint32_t>& steps);

}  // namespace stomata::formats
