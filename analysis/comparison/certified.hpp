#pragma once

#include "stomata/analysis/certificates/certifier.hpp"
#include "stomata/analysis/comparison/comparison.hpp"
#include "stomata/analysis/proofs/equality.hpp"

namespace stomata::analysis {

/// The part of a comparison's verdict that a certificate is about.
struct ComparisonStatement {
  struct Witness {
    Word word;
    Difference difference;
    bool shortest;
    std::array<std::string, 2> weights;
  };

  Conclusion conclusion = Conclusion::unknown;
  bool unbounded = false;
  bool total = false;
  bool injective = false;
  bool none_lost = false;
  bool none_gained = false;
  std::optional<Witness> witness{};

  /// What it says of all words. `weighted` is false if the semirings differ.
  [[nodiscard]] certificates::LanguageClaim claim(bool weighted) const;
};

struct ComparisonEvidence {
  certificates::LanguageEvidence all_words{};
  std::optional<std::array<certificates::Evidence, 2>> witness{};
  /// That no word which is shorter than the witness differs.
  std::optional<certificates::LanguageEvidence> shorter_words{};
  Inclusions by_induction{};  ///< That no word is lost, and that none is gained.
};

/// A witness is left out unless both of its weights are exact.
[[nodiscard]] ComparisonStatement statement_of(const Comparison& comparison, bool total,
                                               bool injective);

/// Throws as the checks of `reference/certificates/` do.
certificates::Accuracy check_comparison(const certificates::Subject& left,
                                        const certificates::Subject& right,
                                        const ComparisonStatement& statement,
                                        const ComparisonEvidence& evidence);

/// For an approximation, both sides must share one model.
[[nodiscard]] Certificate<ComparisonEvidence> certify_comparison(
    const Certifier& left, const Certifier& right, const ComparisonStatement& statement);

}  // namespace stomata::analysis
