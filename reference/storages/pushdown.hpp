#pragma once

#include "stomata/reference/storages/storage.hpp"

namespace stomata::reference {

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
  static std::vector<Stack> of_size(const Extent& extent, std::size_t size) {
    return words<Stack>(extent.symbols, size);
  }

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

/// Ex. 3: PD. With `pop*` it is PD′ (Ex. 4), with `push-any` PD″ (Ex. 5), and `pop(γ)` is from
/// PD† (Ex. 11).
struct Pushdown {
  using Value = Stack;

  static StorageSignature signature() {
    const std::vector symbol{Argument::symbol};
    return {"pushdown",
            true,
            {{"bottom"}, {"top", symbol}},
            {{"push", symbol}, {"pop"}, {"stay", symbol}, {"pop", symbol}, {"push-any"}, {"pop*"}}};
  }
  /// No operation looks below the top.
  static Extent extent(const StorageDescription& s) {
    return {.symbols = s.symbols, .decisive = 1};
  }
  static Stack initial(const StorageDescription& /*s*/) { return {}; }
  static bool test(const StorageDescription& /*s*/, const Operation& p, const Stack& w) {
    return p.name == "bottom" ? w.size() == 0 : w.size() > 0 && w.symbols[0] == p.arguments[0];
  }
  static std::vector<Stack> apply(const StorageDescription& s, const Operation& r, const Stack& w) {
    std::vector<Stack> next;
    if (r.name == "push") {
      next.push_back(w.under(r.arguments));
    } else if (r.name == "push-any") {
      for (const Symbol& symbol : s.symbols) next.push_back(w.under({symbol}));
    } else if (r.name == "pop*") {
      for (std::size_t n = 0; n <= w.size(); ++n) next.push_back(w.popped(n));
    } else if (r.name == "stay" && w.size() > 0) {
      next.push_back(w.popped().under(r.arguments));
    } else if (r.name == "pop" && w.size() > 0) {
      if (r.arguments.empty() || r.arguments[0] == w.symbols[0]) next.push_back(w.popped());
    }
    return next;
  }
};

}  // namespace stomata::reference
