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

/// If the two runs differ only in nonterminals that trees leave out, the model that shows those
/// too.
[[nodiscard]] std::optional<Model> with_trees_apart(const Model& model, const Witness& witness);

}  // namespace stomata::deciding
