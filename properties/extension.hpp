#pragma once

#include <iosfwd>

#include "stomata/properties/claims/claims.hpp"
#include "stomata/properties/instances/extension.hpp"

namespace stomata::properties {

/// Checks each claim that applies and is not tempting, and prints a line or a counterexample for
/// each. Returns whether each held, which takes a nontrivial case.
[[nodiscard]] bool check_all(const Extension& extension, std::ostream& out,
                             const Campaign& campaign = {});

}  // namespace stomata::properties
