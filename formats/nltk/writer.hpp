#pragma once

#include "stomata/formats/writing/exported.hpp"

namespace stomata::formats {

/// For `CFG.fromstring`, or with weights for `PCFG.fromstring`.
[[nodiscard]] Exported write_nltk(const Grammar& grammar);

}  // namespace stomata::formats
