#pragma once

#include "stomata/properties/claims/claims.hpp"

namespace stomata::properties {

[[nodiscard]] bool names_a_storage(const Scope& scope);

/// The family with the scope's storage and semiring. Throws InputError for an unknown name.
[[nodiscard]] Family within(const Scope& scope, Family family);

/// The verdict, unless it is a failure that the scope does not count.
[[nodiscard]] Verdict as_counted(const Scope& scope, const Instance& instance, Verdict verdict);

}  // namespace stomata::properties
