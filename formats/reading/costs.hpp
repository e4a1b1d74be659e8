#pragma once

#include "stomata/formats/reading/loaded.hpp"

namespace stomata::formats {

/// Puts −ln p in place of each probability p, in `log` or `tropical`. It is rounded up, to 40
/// digits, so that no sum that converged diverges. Throws InputError, naming the file.
void turn_into_costs(Model& model, const std::string& semiring, const std::string& name);

/// Whether its weights all lie from 0 to 1, and some strictly between.
[[nodiscard]] bool has_probabilities(const Model& model);

}  // namespace stomata::formats
