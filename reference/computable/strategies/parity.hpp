#pragma once

#include "stomata/reference/computable/strategies/strategy.hpp"

namespace stomata::reference {

/// Ex. 15: A_eo.
struct Parity {
  using Fine = Natural;
  using Coarse = Name;

  static StrategySignature signature() { return {"parity", Parameter::none, {"count"}}; }
  std::optional<Name> operator()(const Natural& c) const { return strategies::even_or_odd(c); }
  static Extent image(const Extent& /*fine*/) { return {.symbols = {"even", "odd"}, .largest = 0}; }
  /// Count tells only 0 from the rest, so a number above 2 behaves like 1 or 2.
  static std::vector<Natural> witnesses(const Name& d, const Extent& /*fine*/,
                                        const Operation& /*r*/) {
    return d.name == "odd" ? std::vector<Natural>{{1}} : std::vector<Natural>{{0}, {2}};
  }
};

}  // namespace stomata::reference
