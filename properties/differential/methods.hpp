#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

namespace stomata::properties {

/// Whether some word's weight is found with other levels or items than at the usual threshold.
[[nodiscard]] bool changes_method(const Instance& instance, std::size_t Thresholds::*threshold);

/// The property, which counts as nontrivial only where the method of that threshold was used.
template <Verdict (*kProperty)(const Instance&), std::size_t Thresholds::*kThreshold>
Verdict by_method(const Instance& instance) {
  Verdict verdict = kProperty(instance);
  return verdict.outcome == Outcome::nontrivial
             ? Verdict::held(changes_method(instance, kThreshold))
             : verdict;
}

}  // namespace stomata::properties
