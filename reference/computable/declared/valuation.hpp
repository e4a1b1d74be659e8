#pragma once

#include <memory>

#include "stomata/reference/descriptions/declarations.hpp"

namespace stomata::reference {

/// A configuration of a declared storage, or of its image.
struct Valuation {
  Tuple values;
  std::shared_ptr<const Declarations> of;

  bool operator==(const Valuation& other) const { return values == other.values; }
  auto operator<=>(const Valuation& other) const { return values <=> other.values; }
  /// The binary digits of its numbers, and the symbols of its lists.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::string show() const { return of->show(values); }
};

/// The configurations of the variables whose absolute values and lengths add up to `sum`.
[[nodiscard]] std::vector<Tuple> tuples_of_sum(const Declarations& storage, std::size_t sum);

/// The first `count` configurations, by that sum.
[[nodiscard]] std::vector<Tuple> smallest_tuples(const Declarations& storage, std::size_t count);

}  // namespace stomata::reference
