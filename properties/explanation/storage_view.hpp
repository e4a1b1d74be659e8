#pragma once

#include "stomata/properties/explanation/explanation.hpp"
#include "stomata/reference/configuration.hpp"

namespace stomata::properties {

/// Of bounded size, however large the configuration is.
[[nodiscard]] StorageView view_of(const reference::Configuration& c);

}  // namespace stomata::properties
