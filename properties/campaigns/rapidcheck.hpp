#pragma once

#include <rapidcheck/Gen.h>

#include <ostream>

#include "stomata/properties/instances/instance.hpp"

namespace stomata::properties {

/// The family as a RapidCheck generator, for use as `*instances(family)` within `rc::check`.
/// Instances grow with RapidCheck's size, and shrink within the family.
[[nodiscard]] rc::Gen<Instance> instances(const Family& family);

/// How RapidCheck and GoogleTest print an instance.
inline std::ostream& operator<<(std::ostream& out, const Instance& instance) {
  return out << show(instance);
}

}  // namespace stomata::properties
