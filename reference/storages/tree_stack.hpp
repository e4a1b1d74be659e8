#pragma once

#include "stomata/reference/storages/storage.hpp"

namespace stomata::reference {

/// Def. 35: ⟨ξ, ρ⟩. The root, whose label is always @, is left out of ξ.
struct Tree {
  using Position = std::vector<std::size_t>;
  std::map<Position, Symbol> labels{};
  Position pointer{};

  auto operator<=>(const Tree&) const = default;
  [[nodiscard]] std::size_t size() const { return labels.size(); }
  [[nodiscard]] std::string show() const {
    const auto dotted = [](const Position& position) {
      std::string text;
      for (const std::size_t n : position) text += "." + std::to_string(n);
      return text.empty() ? "ε" : text.substr(1);
    };
    std::string text = "⟨ε:@";
    for (const auto& [position, label] : labels) text += " " + dotted(position) + ":" + label;
    return text + ", " + dotted(pointer) + "⟩";
  }
  /// Each is a smaller tree with a new leaf below its pointer, and the pointer then put anywhere.
  static std::vector<Tree> of_size(const Extent& extent, std::size_t size) {
    if (size == 0) return {Tree{}};
    std::set<Tree> all;
    for (const Tree& smaller : of_size(extent, size - 1)) {
      for (const std::size_t n : extent.children) {
        if (smaller.labels.contains(smaller.child(n))) continue;
        for (const Symbol& symbol : extent.symbols) {
          spend(size * size);
          const Tree grown = smaller.labelled(smaller.child(n), symbol);
          all.insert({grown.labels, {}});
          for (const auto& node : grown.labels) all.insert({grown.labels, node.first});
        }
      }
    }
    return {all.begin(), all.end()};
  }

  /// ρn.
  [[nodiscard]] Position child(std::size_t n) const {
    Position position = pointer;
    position.push_back(n);
    return position;
  }
  /// This tree with that label at that position, and the pointer there.
  [[nodiscard]] Tree labelled(const Position& position, const Symbol& label) const {
    Tree tree{labels, position};
    tree.labels[position] = label;
    return tree;
  }
};

/// Def. 35: TSS. `stay(γ)`, which relabels the node under the pointer, is an addition.
struct TreeStack {
  using Value = Tree;

  static StorageSignature signature() {
    const Argument n = Argument::child_number;
    const Argument symbol = Argument::symbol;
    return {"tree-stack",
            true,
            {{"bottom"}, {"top", {symbol}}},
            {{"push", {n, symbol}}, {"up", {n}}, {"down"}, {"stay", {symbol}}}};
  }
  /// An operation looks at the node under the pointer and at one child.
  static Extent extent(const StorageDescription& s) {
    return {.symbols = s.symbols, .decisive = 2};
  }
  static Tree initial(const StorageDescription& /*s*/) { return {}; }
  static bool test(const StorageDescription& /*s*/, const Operation& p, const Tree& c) {
    if (p.name == "bottom") return c.pointer.empty();
    return !c.pointer.empty() && c.labels.at(c.pointer) == p.arguments[0];
  }
  static std::vector<Tree> apply(const StorageDescription& /*s*/, const Operation& r,
                                 const Tree& c) {
    spend(c.size() * c.pointer.size());
    if (r.name == "push" || r.name == "up") {
      const Tree::Position child = c.child(std::stoul(r.arguments[0]));
      if (c.labels.contains(child) != (r.name == "up")) return {};
      return {r.name == "up" ? Tree{c.labels, child} : c.labelled(child, r.arguments[1])};
    }
    if (c.pointer.empty()) return {};
    if (r.name == "stay") return {c.labelled(c.pointer, r.arguments[0])};
    return {Tree{c.labels, Tree::Position(c.pointer.begin(), c.pointer.end() - 1)}};
  }
};

}  // namespace stomata::reference
