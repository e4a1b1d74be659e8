#pragma once

#include <map>

#include "stomata/reference/notation/domain.hpp"

namespace stomata::reference {

// The paper's kinds of configuration, with their sizes and how they are written.

struct Natural {
  std::size_t n = 0;

  auto operator<=>(const Natural&) const = default;
  [[nodiscard]] std::size_t size() const { return n; }
  [[nodiscard]] std::string show() const { return std::to_string(n); }
  static std::vector<Natural> of_size(const Extent& /*extent*/, std::size_t size) {
    return {{size}};
  }
};

/// A word of Γ*, with its top at the left.
struct Stack {
  Word symbols{};

  auto operator<=>(const Stack&) const = default;
  [[nodiscard]] std::size_t size() const { return symbols.size(); }
  [[nodiscard]] std::string show() const {
    std::string text;
    for (const Symbol& symbol : symbols) text += " " + symbol;
    return text.empty() ? "ε" : text.substr(1);
  }
  static std::vector<Stack> of_size(const Extent& extent, std::size_t size);

  /// The word u·w, for this word w.
  [[nodiscard]] Stack under(Word u) const {
    u.insert(u.end(), symbols.begin(), symbols.end());
    return {std::move(u)};
  }
  /// What remains once n symbols are popped.
  [[nodiscard]] Stack popped(std::size_t n = 1) const {
    return {Word(symbols.begin() + static_cast<std::ptrdiff_t>(n), symbols.end())};
  }
};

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
  static std::vector<Tree> of_size(const Extent& extent, std::size_t size);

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

/// A configuration that is nothing but its name.
struct Name {
  Symbol name{};

  auto operator<=>(const Name&) const = default;
  [[nodiscard]] static std::size_t size() { return 0; }
  [[nodiscard]] std::string show() const { return name; }
  static std::vector<Name> of_size(const Extent& extent, std::size_t size) {
    std::vector<Name> all;
    for (const Symbol& symbol : extent.symbols) all.push_back({symbol});
    return size == 0 ? all : std::vector<Name>{};
  }
};

/// A configuration of det(S).
struct Subset {
  Configurations members{};

  auto operator<=>(const Subset&) const = default;
  [[nodiscard]] std::string show() const { return show_set(members); }
  [[nodiscard]] std::size_t size() const {
    std::size_t sum = 0;
    for (const Configuration& c : members) sum += 1 + c.size();
    return sum;
  }
};

/// 𝒫(C), whose members are Subsets.
[[nodiscard]] Domain subsets_of(const Domain& members);

}  // namespace stomata::reference
