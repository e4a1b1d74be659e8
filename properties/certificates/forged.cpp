#include "stomata/properties/certificates/certificates.hpp"

#include <unordered_set>
#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/comparison/certified.hpp"
#include "stomata/properties/differential/decidable.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/reference/certificates/words.hpp"
#include "stomata/reference/engine.hpp"

namespace stomata::properties {
namespace {

using certificates::Evidence;

constexpr int kForgeries = 6;

/// Keeps only the axioms, at costs so high that no step from them would have to be listed.
void overprice(Evidence& evidence, const certificates::Subject& subject, const Word& word) {
  const auto input = certificates::Input::of_word(word);
  std::unordered_set<certificates::Item> axioms;
  subject.system(evidence.method, input)->begin([&](const auto& item, auto) {
    axioms.insert(item);
  });
  std::erase_if(evidence.items, [&](const auto& item) { return !axioms.contains(item); });
  evidence.costs.assign(evidence.items.size(), 2 * certificates::CoarseBounds::kLimit);
}

/// Mostly so that a check which is left out would let a false answer pass.
void damage(Evidence& evidence, InstanceRandom& any) {
  const std::size_t size = evidence.items.size();
  const auto keep = [&](std::size_t count) {
    evidence.items.resize(count);
    if (!evidence.costs.empty()) evidence.costs.resize(count);
  };
  switch (any.below(8)) {
    case 0:
      return keep(std::ranges::find(evidence.items, certificates::Item()) - evidence.items.begin());
    case 1:
      return keep(any.below(static_cast<optimized::Id>(size) + 1));
    case 2:
      for (auto& cost : evidence.costs)
        cost += any.below(2) * certificates::CoarseBounds::kLimit / 2;
      break;
    case 3:
      evidence.method = static_cast<Evidence::Method>(any.below(6));
      break;
    case 4:
      evidence.about = static_cast<Evidence::About>(any.below(3));
      break;
    default:
      break;
  }
}

/// The model that a forger tells the truth about: the instance's, or one that differs a little.
std::shared_ptr<const Model> forgers_model(const Instance& instance, InstanceRandom& any) {
  return std::make_shared<const Model>(
      any.below(3) == 0 ? instance.model : edited_model(instance.model, any.below(1000)));
}

reference::Engine truth_about(const Model& model, const Chain& approx) {
  return std::visit(
      [&](const auto& kind) {
        return reference::Engine(kind, {.approx = approx, .limits = kQuickReferenceLimits});
      },
      model);
}

/// `lie` says how the reference contradicts the answer, if it does.
Verdict judged_forgery(const Word& word, const std::optional<std::string>& lie,
                       const std::function<certificates::Accuracy()>& check) {
  if (!lie) return {};
  const analysis::Verification verification = analysis::run_checker(kCertificateLimits, check);
  return verification.verified() ? failed_on(word, "a false certificate is verified: " + *lie)
                                 : Verdict::held(true);
}

}  // namespace

Verdict forged_weights_fail(const Instance& instance) {
  InstanceRandom any(instance);
  const AnySemiring& semiring = instance.semiring();
  const certificates::Subject subject(std::make_shared<const Model>(instance.model),
                                      instance.chain);
  const reference::Engine truth = truth_about(instance.model, instance.chain);
  const Word& word = instance.words[any.below(optimized::count(instance.words))];
  const WeightAnswer true_weight = truth.weight(word);
  Verdict verdict;
  for (int i = 0; i < kForgeries; ++i) {
    const auto model = forgers_model(instance, any);
    const std::vector<std::string> samples = semiring.samples();
    WeightAnswer answer =
        analysis::Solver(model, {.approx = instance.chain, .limits = kQuickOptimizedLimits})
            .weight(word)
            .answer;
    if (any.below(2) == 0)
      answer = {any.below(2) == 0
                    ? semiring.zero().show()
                    : semiring.read(samples[any.below(optimized::count(samples))]).show()};
    answer = {answer.weight};  // A certificate has only the text.
    Evidence evidence = analysis::Certifier(model, instance.chain, kCertificateLimits)
                            .weight(word, answer)
                            .evidence;
    if (!evidence.costs.empty() && any.below(4) == 0) overprice(evidence, subject, word);
    damage(evidence, any);
    verdict &= judged_forgery(word,
                              analysis::contradiction(semiring, {"the certificate", answer},
                                                      {"the reference", true_weight}),
                              [&] { return check_weight(subject, word, answer.weight, evidence); });
  }
  return verdict;
}

Verdict forged_runs_fail(const Instance& instance) {
  InstanceRandom any(instance);
  const certificates::Subject subject(std::make_shared<const Model>(instance.model), {});
  const Word& word = instance.words.front();
  const ParseAnswer true_runs = truth_about(instance.model, {}).parse(word, instance.n);
  Verdict verdict;
  for (int i = 0; i < kForgeries; ++i) {
    const auto model = forgers_model(instance, any);
    ParseAnswer answer{analysis::Solver(model, {.limits = kQuickOptimizedLimits})
                           .parse(word, instance.n + 1)
                           .answer.runs};
    std::vector<Run>& runs = answer.runs;
    if (!runs.empty()) runs.erase(runs.begin() + any.below(optimized::count(runs)));
    if (runs.size() > 1 && any.below(6) == 0) runs.back() = runs.front();
    Evidence evidence =
        analysis::Certifier(model, {}, kCertificateLimits).parse(word, instance.n, answer).evidence;
    if (!evidence.costs.empty() && any.below(4) == 0) overprice(evidence, subject, word);
    damage(evidence, any);
    verdict &=
        judged_forgery(word,
                       analysis::contradiction(instance.semiring(), {"the certificate", answer},
                                               {"the reference", true_runs}),
                       [&] { return check_runs(subject, word, instance.n, runs, evidence); });
  }
  return verdict;
}

Verdict forged_comparisons_fail(const Instance& instance) {
  InstanceRandom any(instance);
  const auto model = std::make_shared<const Model>(instance.model);
  const analysis::ComparisonStatement equal{.conclusion = analysis::Conclusion::equal,
                                            .unbounded = true};
  const reference::Engine left = truth_about(instance.model, {});
  const auto copy = std::make_shared<const Model>(instance.model);
  // It is true that the model equals a copy of itself.
  const analysis::ComparisonEvidence honest =
      certify_comparison({model, {}, kCertificateLimits}, {copy, {}, kCertificateLimits}, equal)
          .evidence;
  Verdict verdict;
  for (int i = 0; i < kForgeries; ++i) {
    const auto other = std::make_shared<const Model>(edited_model(instance.model, any.below(1000)));
    const reference::Engine right = truth_about(*other, {});
    analysis::ComparisonEvidence evidence = honest;
    if (any.below(2) == 0) {
      // One inclusion may be true, or the languages may be equal without the weights.
      const analysis::ComparisonStatement weaker{
          .conclusion = analysis::Conclusion::held, .unbounded = true, .total = true};
      evidence = certify_comparison({model, {}, kCertificateLimits},
                                    {other, {}, kCertificateLimits}, weaker)
                     .evidence;
      evidence.all_words.none_gained = honest.all_words.none_gained;
    }
    for (auto* part : {&evidence.all_words.none_lost, &evidence.all_words.none_gained}) {
      if (*part) damage(**part, any);
    }
    if (auto& basis = evidence.all_words.basis; basis && any.below(2) == 0)
      basis->resize(any.below(optimized::count(*basis) + 1));
    evidence.all_words.by_theorem = any.below(8) == 0;
    for (const Word& word : instance.words) {
      verdict &= judged_forgery(
          word,
          analysis::contradiction(instance.semiring(), {"the left side", left.weight(word)},
                                  {"the right side", right.weight(word)}),
          [&] {
            return check_comparison({model, {}}, {other, {}}, equal, evidence);
          });
    }
  }
  return verdict;
}

}  // namespace stomata::properties
