#pragma once

#include "stomata/analysis/certificates/certifier.hpp"
#include "stomata/reference/descriptions/nfa.hpp"

namespace stomata::analysis {

struct NextEvidence {
  certificates::Evidence end{};
  certificates::Evidence longer{};
};

/// As Certifier, for the answers of Totals.
class SumCertifier {
 public:
  /// `within` may be null. With `runs`, those of A(M) are numbered as `approximated` numbers them.
  SumCertifier(std::shared_ptr<const Model> model, Chain approx,
               std::shared_ptr<const Model> within, const Limits& limits, bool runs = false);

  [[nodiscard]] Certificate<certificates::Evidence> weight(const WordSet& words,
                                                           const WeightAnswer& answer) const;
  /// `spelled` has the word of each run.
  [[nodiscard]] Certificate<certificates::Evidence> parse(const WordSet& words, std::size_t n,
                                                          const ParseAnswer& answer,
                                                          const std::vector<Word>& spelled) const;
  [[nodiscard]] Certificate<NextEvidence> next(const Word& prefix, const NextAnswer& answer) const;

  [[nodiscard]] const certificates::Subject& subject() const { return subject_; }
  [[nodiscard]] bool has_factor() const { return within_ != nullptr; }

 private:
  template <class Check>
  Certificate<certificates::Evidence> certify(const WordSet& words, const Check& check) const;

  certificates::Subject subject_;
  std::unique_ptr<const certificates::Subject> within_;
  Limits limits_;
};

}  // namespace stomata::analysis
