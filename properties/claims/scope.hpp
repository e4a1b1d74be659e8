#pragma once

#include "stomata/properties/claims/claims.hpp"

namespace stomata::properties {

[[nodiscard]] bool names_a_storage(const Scope& scope);

/// The family with the scope's storage and semiring. Throws InputError for an unknown name.
[[nodiscard]] Family within(const Scope& scope, Family family);

}  // namespace stomata::properties
