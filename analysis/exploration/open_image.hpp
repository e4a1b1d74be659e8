#pragma once

#include "stomata/analysis/exploration/exploration.hpp"

namespace stomata::analysis {

/// Def. 14, from the preimages that the strategy names. Nothing can show that they suffice, so they
/// are tested against the configurations that have been `seen`. A lapse is an InputError, now or
/// when the result meets it.
[[nodiscard]] OpenStorage image_by_preimages(const std::shared_ptr<const OpenStorage>& storage,
                                             const OpenStrategy& strategy, const Exploration& seen);

}  // namespace stomata::analysis
