#pragma once

#include "stomata/analysis/deciding/decision.hpp"
#include "stomata/formats/json/json.hpp"

namespace stomata::deciding {

/// A rule as `A -> b C`, or for an MCFG as messages show it.
[[nodiscard]] std::string rule_text(const Grammar& grammar, const Rule& rule);

/// The keys `verdict`, `method`, and those of `witness`, `reason` and `doubtful` that apply.
/// `model` is the first operand's.
[[nodiscard]] json::Object decision_json(Question question, const Decision& decision,
                                         const Model& model);

/// The verdict as a sentence, without a full stop.
[[nodiscard]] std::string decision_sentence(Question question, const Decision& decision,
                                            bool chars = false);

}  // namespace stomata::deciding
