#pragma once

#include "stomata/reference/computable/strategies/strategy.hpp"

namespace stomata::reference {

/// Ex. 39: A_#.
struct Height {
  using Fine = Stack;
  using Coarse = Natural;

  static StrategySignature signature() { return {"height", Parameter::none, {"pushdown"}}; }
  std::optional<Natural> operator()(const Stack& w) const { return strategies::height(w); }
  static Extent image(const Extent& fine) { return fine; }
  /// Only the top symbol is ever tested, so one word for each top will do.
  static std::vector<Stack> witnesses(const Natural& d, const Extent& fine,
                                      const Operation& /*r*/) {
    if (d.n == 0) return {Stack{}};
    std::vector<Stack> all;
    for (const Symbol& symbol : fine.symbols) all.push_back({Word(d.n, symbol)});
    return all;
  }
};

}  // namespace stomata::reference
