#pragma once

#include <memory>

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/models/request.hpp"
#include "stomata/reference/descriptions/nfa.hpp"

namespace stomata::analysis {

/// As Solver, for sets of words, and for the product of A(M) with a finite-state model. A run of
/// the product is a run of the model together with a path of the other's automaton.
class Totals {
 public:
  /// `within` may be null. Throws InputError. Where the limits end the preparation, every answer is
  /// partial. The request's levels are not used.
  Totals(std::shared_ptr<const Model> model, std::shared_ptr<const Model> within,
         const WordRequest& request, const Remark& remark);

  /// The sum over those words.
  [[nodiscard]] Checked<WeightAnswer> weight(const WordSet& words,
                                             Precision precision = Precision::quick) const;
  /// The n best runs of non-zero weight on those words. The request must have asked for runs.
  [[nodiscard]] Checked<ParseAnswer> parse(const WordSet& words, std::size_t n) const;
  [[nodiscard]] Checked<NextAnswer> next(const Word& prefix) const;

  /// The model whose transitions or rules the runs number.
  [[nodiscard]] const std::shared_ptr<const Model>& model() const;
  [[nodiscard]] std::vector<Word> words_of(const std::vector<Run>& runs) const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

/// When two answers contradict each other, as `contradiction` has it for weights.
[[nodiscard]] std::optional<std::string> contradiction(const AnySemiring& semiring,
                                                       NamedAnswer<NextAnswer> a,
                                                       NamedAnswer<NextAnswer> b);

}  // namespace stomata::analysis
