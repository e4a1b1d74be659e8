#pragma once

#include <nlohmann/json_fwd.hpp>

#include "stomata/analysis/deciding/decision.hpp"
#include "stomata/formats/json/json.hpp"

// Proofs about all words as JSON. The readers throw certificates::Rejected, or what the JSON
// library throws.
namespace stomata::certificate_files {

[[nodiscard]] json::Value inclusion_json(const InclusionProof& proof);
[[nodiscard]] InclusionProof inclusion_of(const nlohmann::json& value);

/// The runs of the witness, or the proof.
[[nodiscard]] json::Object decision_evidence_json(const deciding::Decision& decision);
/// Fills in those.
void read_decision_evidence(const nlohmann::json& value, deciding::Decision& decision);

}  // namespace stomata::certificate_files
