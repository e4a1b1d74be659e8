#pragma once

#include "stomata/analysis/deciding/decision.hpp"
#include "stomata/formats/reading/loaded.hpp"

/// What an exercise may ask of an answer beside its language.
namespace stomata::grading {

enum class Requirement { dfa, nfa, regex, grammar, cnf, gnf, pda, dpda, unambiguous };
inline const std::vector<std::string> kRequirementNames{"dfa", "nfa", "regex", "grammar",    "cnf",
                                                        "gnf", "pda", "dpda",  "unambiguous"};

struct FormFinding {
  deciding::Verdict verdict = deciding::Verdict::proved;
  std::string reason{};  ///< Unless it is proved. It names the rule or move.
  std::optional<deciding::Decision> ambiguity{};  ///< If a word has two runs.
};

/// The first requirement that the answer fails, or else one that stays open.
[[nodiscard]] FormFinding check_form(const formats::Loaded& answer,
                                     const std::vector<Requirement>& requirements,
                                     const Limits& limits);

}  // namespace stomata::grading
