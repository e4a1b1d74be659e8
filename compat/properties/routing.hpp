#pragma once

#include "stomata/analysis/answers/routing.hpp"

namespace stomata::properties {
using analysis::RoutedEngine;
}  // namespace stomata::properties
