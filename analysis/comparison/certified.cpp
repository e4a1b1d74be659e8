#include "stomata/analysis/comparison/certified.hpp"

#include "stomata/analysis/certificates/inclusions.hpp"
#include "stomata/reference/all_words/proofs.hpp"
#include "stomata/reference/certificates/languages.hpp"
#include "stomata/reference/certificates/words.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

using certificates::Accuracy;
using certificates::LanguageClaim;
using certificates::Rejected;
using certificates::Subject;

LanguageClaim equality_below(std::size_t length, bool weighted) {
  return {true, true, weighted, weighted, length};
}

void require_certifiable(const ComparisonStatement& statement) {
  if (statement.conclusion == Conclusion::different) {
    if (!statement.witness) throw GaveUp("the weights of the witness are not both exact");
  } else if (!statement.unbounded) {
    throw GaveUp("the verdict is about the words that were tried, so it has no certificate");
  } else if (statement.conclusion != Conclusion::equal &&
             statement.conclusion != Conclusion::no_claim &&
             !(statement.conclusion == Conclusion::held &&
               (statement.total || statement.injective))) {
    throw Rejected("that verdict cannot hold of all words");
  }
}

/// The weights have been checked, each to that accuracy.
void require_difference(const Subject& left, const Subject& right,
                        const ComparisonStatement::Witness& witness, Accuracy accuracy) try {
  ComparedWord row{witness.word, {{witness.weights[0]}}, {{witness.weights[1]}}};
  classify(row, left.semiring(), right.semiring());
  const bool by_weight = row.difference != Difference::gained && row.difference != Difference::lost;
  if (by_weight && accuracy == Accuracy::to_tolerance) {
    const Number a = read_number(witness.weights[0]);
    const Number b = read_number(witness.weights[1]);
    if (a.infinity == b.infinity &&
        abs(a.value - b.value) <= (abs(a.value) + abs(b.value)) * certificates::kTolerance)
      throw GaveUp("the weights of the witness differ by less than the tolerance");
  }
  if (row.difference != witness.difference || !differs(row.difference))
    throw Rejected("the witness does not differ as is stated", true);
} catch (const InputError&) {
  throw GaveUp("a weight of the witness is too long to compare");
}

/// What is left of a claim once those inclusions are known.
LanguageClaim beyond(LanguageClaim claim, const Inclusions& known, const Subject& left,
                     const Subject& right) {
  const bool words_suffice = (known[0] || known[1]) && weights_have_no_say(left, right);
  if (known[0])
    claim = {false, claim.none_gained, claim.none_worse && !words_suffice, claim.none_better};
  if (known[1])
    claim = {claim.none_lost, false, claim.none_worse, claim.none_better && !words_suffice};
  return claim;
}

}  // namespace

LanguageClaim ComparisonStatement::claim(bool weighted) const {
  const bool all = unbounded && conclusion != Conclusion::different;
  const bool held = conclusion == Conclusion::held;
  const bool no_fall = all && (!held || total);
  const bool no_rise = all && (!held || injective);
  return {none_lost || no_fall, none_gained || no_rise, no_fall && weighted, no_rise && weighted};
}

ComparisonStatement statement_of(const Comparison& comparison, bool total, bool injective) {
  ComparisonStatement statement{comparison.conclusion, comparison.unbounded,  total, injective,
                                comparison.none_lost,  comparison.none_gained};
  if (const auto& row = comparison.witness; row && row->left.answer.status == Status::exact &&
                                            row->right.answer.status == Status::exact) {
    statement.witness = {row->word,
                         row->difference,
                         comparison.witness_is_shortest(),
                         {row->left.answer.weight, row->right.answer.weight}};
  }
  return statement;
}

Accuracy check_comparison(const Subject& left, const Subject& right,
                          const ComparisonStatement& statement,
                          const ComparisonEvidence& evidence) {
  require_certifiable(statement);
  const bool weighted = &left.semiring() == &right.semiring();
  for (const std::size_t side : {0, 1}) {
    if (const auto& proof = evidence.by_induction.at(side))
      certificates::check_inclusion(pair_of(left, right), side, *proof);
  }
  check_languages(left, right,
                  beyond(statement.claim(weighted), evidence.by_induction, left, right),
                  evidence.all_words);
  const auto& witness = statement.witness;
  if (!witness) return Accuracy::exact;
  if (!evidence.witness) throw Rejected("the witness has no evidence");
  const Accuracy accuracy =
      std::max(check_weight(left, witness->word, witness->weights[0], (*evidence.witness)[0]),
               check_weight(right, witness->word, witness->weights[1], (*evidence.witness)[1]));
  require_difference(left, right, *witness, accuracy);
  if (evidence.shorter_words) {
    check_languages(left, right, equality_below(witness->word.size(), weighted),
                    *evidence.shorter_words);
  } else if (statement.conclusion == Conclusion::different && statement.unbounded) {
    throw Rejected("nothing shows that no shorter word differs");
  }
  return accuracy;
}

Certificate<ComparisonEvidence> certify_comparison(const Certifier& left, const Certifier& right,
                                                   const ComparisonStatement& statement) {
  Certificate<ComparisonEvidence> result;
  ComparisonEvidence& evidence = result.evidence;
  const bool weighted = &left.subject().semiring() == &right.subject().semiring();
  const auto find = [&](const LanguageClaim& claim) {
    return language_evidence(left.subject(), right.subject(), claim, left.limits());
  };
  result.verification = run_checker(Limits::none(), [&] {
    require_certifiable(statement);
    const LanguageClaim claim = statement.claim(weighted);
    const std::array wanted{claim.none_lost && needs_induction(right.subject().model()),
                            claim.none_gained && needs_induction(left.subject().model())};
    if (wanted[0] || wanted[1]) {
      constexpr double kSteps = 1e9;
      evidence.by_induction = prove_inclusions(left.subject(), right.subject(), wanted,
                                               kSteps * left.limits().effort, left.limits())
                                  .value_or(Inclusions{});
    }
    evidence.all_words =
        find(beyond(claim, evidence.by_induction, left.subject(), right.subject()));
    if (const auto& witness = statement.witness) {
      for (const std::size_t side : {0, 1}) {
        auto [found, verification] =
            (side == 0 ? left : right).weight(witness->word, {witness->weights.at(side)});
        if (verification.refutes_answer) throw Rejected(verification.reason, true);
        if (!verification.verified()) throw GaveUp(verification.reason);
        (evidence.witness ? *evidence.witness : evidence.witness.emplace()).at(side) =
            std::move(found);
      }
      try {
        if (witness->shortest)
          evidence.shorter_words = find(equality_below(witness->word.size(), weighted));
      } catch (const GaveUp&) {
        if (statement.conclusion == Conclusion::different && statement.unbounded) throw;
      }
    }
    return within_limits(left.limits(), [&] {
      return check_comparison(left.subject(), right.subject(), statement, evidence);
    });
  });
  return result;
}

}  // namespace stomata::analysis
