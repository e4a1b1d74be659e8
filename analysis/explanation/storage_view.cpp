#include "stomata/analysis/explanation/storage_view.hpp"

#include <algorithm>

#include "stomata/reference/computable/storages/tree_stack.hpp"

namespace stomata::analysis {
namespace {

using reference::Tree;

constexpr std::size_t kMostBytes = 160;
constexpr std::size_t kMostCells = 8;
constexpr std::size_t kMostNodes = 30;
/// The levels of a large tree that are kept on each side of the pointer.
constexpr std::size_t kLevelsAround = 4;

std::string shortened(std::string text) {
  if (text.size() <= kMostBytes) return text;
  std::size_t end = kMostBytes;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) --end;
  return text.substr(0, end) + "…";
}

bool starts_with(const Tree::Position& position, const Tree::Position& prefix) {
  return std::ranges::mismatch(position, prefix).in2 == prefix.end();
}

void draw(const Tree& tree, StorageView& view) {
  const bool large = tree.size() > kMostNodes;
  Tree::Position root = tree.pointer;
  root.resize(large ? root.size() - std::min(root.size(), kLevelsAround) : 0);
  std::map<Tree::Position, std::size_t> drawn{{root, 0}};
  view.nodes.push_back(root.empty() ? DrawnNode{"@"}
                                    : DrawnNode{tree.labels.at(root), 0, root.back()});
  for (const auto& [position, label] : tree.labels) {
    if (position == root || !starts_with(position, root)) continue;
    const bool fits =
        view.nodes.size() < kMostNodes && position.size() <= tree.pointer.size() + kLevelsAround;
    if (large && !fits && !starts_with(tree.pointer, position)) continue;
    drawn[position] = view.nodes.size();
    view.nodes.push_back(
        {label, drawn.at({position.begin(), position.end() - 1}), position.back()});
  }
  view.pointer = drawn.at(tree.pointer);
}

}  // namespace

StorageView view_of(const reference::Configuration& c) {
  StorageView view{"name", shortened(c.show()), c.size()};
  if (c.is<reference::Natural>()) {
    view.kind = "counter";
  } else if (c.is<reference::Stack>()) {
    view.kind = "stack";
    const Word& symbols = c.as<reference::Stack>().symbols;
    for (std::size_t i = 0; i < std::min(symbols.size(), kMostCells); ++i)
      view.nodes.push_back({symbols[i]});
  } else if (c.is<Tree>()) {
    view.kind = "tree";
    draw(c.as<Tree>(), view);
  }
  return view;
}

}  // namespace stomata::analysis
