// A storage and a strategy from outside the library, checked against the paper's claims.
#include <iostream>

#include "stomata/properties/extension.hpp"

using namespace stomata;
using reference::Extent;

/// A configuration: a word, with its front at the left.
struct Line {
  Word symbols;

  auto operator<=>(const Line&) const = default;
  [[nodiscard]] std::size_t size() const { return symbols.size(); }
  [[nodiscard]] std::string show() const {
    std::string text = "<";
    for (const Symbol& symbol : symbols) text += symbol;
    return text + "<";
  }
  static std::vector<Line> of_size(const Extent& extent, std::size_t size) {
    return reference::words<Line>(extent.symbols, size);
  }
};

/// The storage (Def. 1). `any` and `stay` come for free.
struct Queue {
  using Value = Line;

  static StorageSignature signature() {
    const std::vector symbol{Argument::symbol};
    return {"queue", true, {{"empty"}, {"front", symbol}}, {{"enqueue", symbol}, {"dequeue"}}};
  }
  /// Operations that differ do so on a queue of one symbol at most.
  static Extent extent(const StorageDescription& s) {
    return {.symbols = s.symbols, .decisive = 1};
  }
  static Line initial(const StorageDescription& /*s*/) { return {}; }
  static bool test(const StorageDescription& /*s*/, const Operation& p, const Line& c) {
    return p.name == "empty" ? c.size() == 0 : c.size() > 0 && c.symbols[0] == p.arguments[0];
  }
  static std::vector<Line> apply(const StorageDescription& /*s*/, const Operation& r, Line c) {
    if (r.name == "dequeue" && c.size() == 0) return {};
    if (r.name == "dequeue") c.symbols.erase(c.symbols.begin());
    if (r.name == "enqueue") c.symbols.push_back(r.arguments[0]);
    return {c};
  }
};

/// The strategy (Def. 13): forget all but the front.
struct Front {
  using Fine = Line;
  using Coarse = Line;

  static StrategySignature signature() { return {"front"}; }
  std::optional<Line> operator()(const Line& c) const {
    return c.size() == 0 ? c : Line{{c.symbols[0]}};
  }
  static Extent image(const Extent& fine) { return fine.limited(1); }
  /// `dequeue` uncovers one symbol, so longer preimages add nothing.
  static std::size_t horizon(const Line& d) { return d.size() + 1; }
};

int main() { return check_all(properties::extension_of<Queue, Front>(), std::cout) ? 0 : 1; }
