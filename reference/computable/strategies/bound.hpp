#pragma once

#include "stomata/reference/computable/strategies/strategy.hpp"

namespace stomata::reference {

/// Ex. 28: A_bd,k, the partial identity on the Stacks or Naturals up to size k.
template <class V>
struct Bound {
  using Fine = V;
  using Coarse = V;
  static constexpr bool partial = true;
  std::size_t k = 1;

  static StrategySignature signature() {
    return {"bound", Parameter::required_k, {"pushdown", "count"}};
  }
  std::optional<V> operator()(const V& c) const { return strategies::bounded(k, c); }
  [[nodiscard]] Extent image(const Extent& fine) const { return fine.limited(k); }
  static std::vector<V> witnesses(const V& d, const Extent& /*fine*/, const Operation& /*r*/) {
    return {d};
  }
};

}  // namespace stomata::reference
