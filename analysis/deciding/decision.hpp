#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "stomata/analysis/models/models.hpp"
#include "stomata/reference/all_words/outlines.hpp"

/// Questions about all words: is a model empty, are some disjoint, is one unambiguous?
namespace stomata::deciding {

enum class Question { empty, disjoint, unambiguous };
inline constexpr auto kQuestionNames =
    std::to_array<std::string_view>({"empty", "disjoint", "unambiguous"});

enum class Verdict { proved, refuted, unknown };
inline constexpr auto kVerdictNames =
    std::to_array<std::string_view>({"proved", "refuted", "unknown"});

struct Witness {
  Word word;
  /// Two of the one model under `unambiguous`, and else one of each model.
  std::vector<Run> runs{};
  bool shortest = false;  ///< Under `unambiguous`: no shorter word has two runs.
};

/// What a `proved` rests on. With neither proof, all pairs of runs were followed.
struct Proof {
  std::vector<certificates::Abstraction> abstractions{};  ///< For each model.
  std::optional<DisjointnessProof> disjointness{};
  std::optional<UnambiguityProof> unambiguity{};
};

struct Decision {
  Verdict verdict = Verdict::unknown;
  std::string method{};  ///< How the verdict was reached, in a word or two.
  std::optional<Witness> witness{};
  std::optional<Proof> proof{};  ///< Missing from a `proved` that the checker cannot follow.
  std::string reason{};          ///< Why it is unknown, or why the proof is missing.
  /// For an unknown `unambiguous`, the rules of a grammar that no proof has cleared.
  std::vector<std::uint32_t> doubtful{};
};

/// A(M), as the engines and as the checker know it.
struct Operand {
  /// Throws InputError and GaveUp.
  Operand(std::shared_ptr<const Model> given, const Chain& approx, const Limits& limits);

  std::shared_ptr<const Model> model;  ///< Runs number its rules or transitions.
  std::shared_ptr<const certificates::Subject> subject;
  /// False if the checker's subject is the approximation that the fast engine has built.
  bool certifiable = true;
};

/// `limits.seconds` is for the whole question. Throws InputError for a wrong number of models. A
/// run of weight zero is a run, but its word is not in a model's language.
[[nodiscard]] Decision decide(Question question, const std::vector<Operand>& operands,
                              const Limits& limits);

/// Throws as the checks of `reference/certificates/` do, unless the witness or the proof shows the
/// verdict. It does not check that a witness is shortest.
void check_decision(Question question, const std::vector<const certificates::Subject*>& subjects,
                    const Decision& decision);

}  // namespace stomata::deciding
