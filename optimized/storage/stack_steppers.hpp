#pragma once

#include <memory>

#include "stomata/optimized/storage/stack_storage.hpp"
#include "stomata/optimized/storage/stepper.hpp"

namespace stomata::optimized {

/// Whole counters or pushdowns up to a height. Deterministic unless there is a `pop*`.
[[nodiscard]] std::unique_ptr<Stepper> pushdown_stepper(const StackStorage& storage,
                                                        std::size_t height_limit,
                                                        const Thresholds& thresholds);

[[nodiscard]] std::unique_ptr<Stepper> tree_stepper(const StackStorage& storage,
                                                    const Thresholds& thresholds);

}  // namespace stomata::optimized
