#pragma once

#include <vector>

#include "stomata/properties/instance.hpp"

namespace stomata::properties {

/// Instances that are strictly smaller, the boldest cuts first, so that shrinking ends. Some may be
/// ill formed: see `belongs`.
[[nodiscard]] std::vector<Instance> smaller_instances(const Instance& instance);

}  // namespace stomata::properties
