#include "stomata/analysis/certificates/sums.hpp"

#include "stomata/analysis/certificates/closure.hpp"
#include "stomata/reference/all_words/sums.hpp"

namespace stomata::analysis {

using certificates::Evidence;

SumCertifier::SumCertifier(std::shared_ptr<const Model> model, Chain approx,
                           std::shared_ptr<const Model> within, const Limits& limits, bool runs)
    : subject_(std::move(model), std::move(approx), runs),
      within_(within ? std::make_unique<certificates::Subject>(std::move(within), Chain{})
                     : nullptr),
      limits_(limits) {}

/// Tries each method that lists the product's own items.
template <class Check>
Certificate<Evidence> SumCertifier::certify(const WordSet& words, const Check& check) const {
  const Budget whole(limits_);
  Certificate<Evidence> result;
  for (std::size_t i = 0, methods = 1; i < methods && !result.verification.settled(); ++i) {
    result.verification = run_checker(whole.left(), [&] {
      const Nfa factor = certificates::factor_for(subject_, within_.get());
      const certificates::Product product(subject_, factor, words);
      std::vector<EvidenceMethod> own = item_methods(*product.subject, limits_);
      std::erase_if(own,
                    [](const EvidenceMethod& one) { return one.about != Evidence::About::itself; });
      methods = own.size();
      result.evidence = closure(*product.subject, {own[i].about, own[i].method}, product.input,
                                nullptr, product.subject->zero_weights(), own[i].most_items);
      return check(factor, product, result.evidence);
    });
  }
  // Evidence that shows nothing is no fault of the answer.
  if (!result.verification.settled())
    result.verification.verdict = Verification::Verdict::unsupported;
  return result;
}

Certificate<Evidence> SumCertifier::weight(const WordSet& words, const WeightAnswer& answer) const {
  return certify(words, [&](const Nfa& /*factor*/, const auto& product, const Evidence& evidence) {
    return check_total(product, answer.weight, evidence);
  });
}

Certificate<Evidence> SumCertifier::parse(const WordSet& words, std::size_t n,
                                          const ParseAnswer& answer,
                                          const std::vector<Word>& spelled) const {
  return certify(words, [&](const Nfa& factor, const auto& /*product*/, const Evidence& evidence) {
    return check_best(subject_, factor, words, n, answer.runs, spelled, evidence);
  });
}

Certificate<NextEvidence> SumCertifier::next(const Word& prefix, const NextAnswer& answer) const {
  auto end = weight({prefix, WordSet::Kind::word}, answer.end);
  if (!end.verification.verified()) return {{}, end.verification};
  std::map<Symbol, std::string> stated;
  for (const auto& [symbol, sum] : answer.next) stated[symbol] = sum.weight;
  auto longer = certify({prefix, WordSet::Kind::proper_prefix},
                        [&](const Nfa& /*factor*/, const auto& product, const Evidence& evidence) {
                          return std::max(end.verification.accuracy,
                                          check_next(product, prefix.size(), stated, evidence));
                        });
  return {{std::move(end.evidence), std::move(longer.evidence)}, longer.verification};
}

}  // namespace stomata::analysis
