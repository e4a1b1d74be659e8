#pragma once

#include <string>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/strategy.hpp"

namespace stomata::optimized {

/// The hypotheses of Thms. 21, 26 and 34, for a chain as one function on the whole storage.
struct Traits {
  bool total = true;
  bool injective = true;
  std::string why_not_total{};      ///< Such as "bound:2 is undefined above height 2".
  std::string why_not_injective{};  ///< Such as "top forgets what lies below the top".
};

/// Decides the traits in closed form. Throws InputError if the chain does not apply to the storage.
/// On a declared storage Z3 decides, and these functions throw GaveUp where it cannot.
[[nodiscard]] Traits traits(const StorageDescription& storage, const Chain& chain);

/// Throws as `traits` does, but decides no trait.
void require_applicable(const StorageDescription& storage, const Chain& chain);

/// `Traits::why_not_total` alone.
[[nodiscard]] std::string why_not_total(const StorageDescription& storage, const Chain& chain);

}  // namespace stomata::optimized
