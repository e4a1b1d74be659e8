#include <fmt/core.h>

#include "stomata/analysis/deciding/decision.hpp"
#include "stomata/analysis/proofs/attempt.hpp"
#include "stomata/analysis/proofs/equality.hpp"
#include "stomata/formats/read.hpp"
#include "stomata/optimized/proofs/conflict_search.hpp"
#include "stomata/properties/provers/provers.hpp"
#include "stomata/properties/white_box/fixtures.hpp"

namespace stomata::properties {
namespace {

constexpr Limits kProverLimits{.seconds = kNoClock, .effort = 0.5};
constexpr double kStepsToProve = 3e7;

/// Each pair has the same words.
constexpr auto kEqualGrammars = std::to_array<std::array<std::string_view, 2>>({
    {"S->Sx|Sy|z", "S->zT;T->xT|yT|ε"},
    {"S->SS|x|yz", "S->xS|yzS|x|yz"},
    {"S->S,S|[S]|x", "S->I|I,S;I->[S]|x"},
    {"S->xSy|z", "S->xxxSyyy|xxzyy|xzy|z"},
    {"S->xSx|y", "S->xTx|y;T->xSx|y"},
    {"S->xSxx|x", "S->Sxxx|x"},
    {"S->SS|(S)|[S]|ε", "S->(S)S|[S]S|ε"},
    {"S->(S)S|[S]S|ε", "S->S(S)|S[S]|ε"},
    {"S->xSy|xS|z", "S->AT;A->xA|ε;T->xTy|z"},
    {"S->xSSy|xy|z", "S->xTy|z;T->SS|ε"},
    {"S->xxSy|xSy|z", "S->xSy|T;T->xxTy|z"},
    {"S->xSy|xSyy|z", "S->xSyy|xTy|z;T->xSy|xSyy|z"},
    {"S->xyS|x", "S->Syx|x"},
    {"S->A;A->xAx|xAy|yAx|yAy|x|y", "S->LLS|L;L->x|y"},
    {"S->xSyS|ySxS|z|ε", "S->xSyS|ySxS|T;T->z|ε"},
    {"S->SxSy|SySx|ε", "S->SS|xSy|ySx|ε"},
    {"S->iS|iSeS|x", "S->M|U;M->iMeM|x;U->iS|iMeU"},
    {"S->S&S|!S|(S)|x", "S->S&N|N;N->!N|(S)|x"},
    {"S->xS|Sy|z", "S->AzB;A->Ax|ε;B->yB|ε"},
    {"S->SS+|x", "S->xT;T->S+T|ε"},
});

/// With the length of a shortest word that has two derivations.
constexpr auto kAmbiguousGrammars = std::to_array<std::pair<std::string_view, std::size_t>>({
    {"S->iEtS|iEtSeS|x=E|{L};L->S|LS;E->(E)|x", 13},
    {"S->pppAq|qA;A->A+A|(A)|x", 6},
    {"S->xAq|yyAqq|zzzzA;A->aB|Cb;B->bbb;C->abb", 6},
    {"S->D|E;D->TN;T->n|T*;N->n|(N);E->F|F*F;F->n|(E)|n(E)", 3},
    {"S->(S)|Ap|Bp;A->xAy|xxxyyy;B->xxByy|xxyy", 9},
    {"S->AB;A->xA|xyz;B->yzB|w;A->x", 4},
});

struct KnownVerdict {
  deciding::Question question;
  std::vector<std::string_view> grammars;
  std::string_view method{};  ///< If only one should be needed.
};

std::vector<KnownVerdict> known_verdicts() {
  using enum deciding::Question;
  return {
      {disjoint, {"S->xSyy|xyy", "S->xxSyyy|xxyyy"}, "counting"},
      {disjoint, {"S->xSy|ε", "S->xSy|A|B;A->xA|x;B->By|y"}},
      {disjoint, {"S->xSyS|ySxS|ε", "S->TxT;T->xTyT|yTxT|ε"}},
      {disjoint, {"S->xSyS|ySxS|ε", "S->A|B;A->TxA|TxT;B->TyB|TyT;T->xTyT|yTxT|ε"}},
      {disjoint, {"S->TC;T->xTy|ε;C->zC|ε", "S->AT;T->yTz|ε;A->xA|ε", "S->xSz|xT;T->yT|xT|ε"}},
      {disjoint, {"S->xSx|ySy|z", "S->xSy|ySx|xzy|yzx"}},
      {disjoint, {"S->xSx|ySy|ε", "S->xSx|ySy|x|y"}},
      {disjoint, {"S->(S)|[S]|x", "S->(S)|[S]|(x]|[x)"}},
      {unambiguous, {"S->M|U;M->iMeM|x;U->iS|iMeU"}, "lr1"},
      {unambiguous, {"S->pXr|qYr|pYs|qXs|(S);X->x;Y->x"}, "lr1"},
      {unambiguous, {"S->xSx|ySy|zSz|ε"}, "overlaps"},
      {unambiguous, {"S->pXr|qYr|pYs|qXs;X->zXz|x;Y->zYz|x"}},
      {unambiguous, {"S->xSy|A|B;A->xA|x;B->yB|y"}},
      {unambiguous, {"S->Ap|Bq;A->xAy|xy;B->xByy|xyy"}, "overlaps"},
  };
}

/// The order of the rules is that of the searches.
Grammar reordered(Grammar grammar, InstanceRandom& any) {
  for (std::size_t i = grammar.rules.size(); i > 1; --i)
    std::swap(grammar.rules[i - 1], grammar.rules[any.below(i)]);
  return grammar;
}

std::shared_ptr<const Model> read_reordered(std::string_view rules, InstanceRandom& any) {
  std::string text(rules);
  std::ranges::replace(text, ';', '\n');
  return std::make_shared<const Model>(
      reordered(std::get<Grammar>(formats::read_text(text, "<known>").model), any));
}

bool are_proved_equal(std::shared_ptr<const Model> left, std::shared_ptr<const Model> right) {
  return analysis::prove_inclusions({std::move(left), {}}, {std::move(right), {}}, {true, true},
                                    kStepsToProve, kProverLimits)
      .has_value();
}

}  // namespace

Verdict reorderings_are_proved(const Instance& instance) {
  InstanceRandom any(instance);
  const auto own = std::make_shared<const Model>(instance.model);
  return are_proved_equal(own,
                          std::make_shared<const Model>(reordered(std::get<Grammar>(*own), any)))
             ? Verdict::held(true)
             : Verdict::failed("it is not proved equal to itself with its rules in another order");
}

Verdict known_inclusions_are_proved(const Instance& instance) {
  InstanceRandom any(instance);
  const auto& [left, right] = kEqualGrammars.at(any.below(kEqualGrammars.size()));
  const auto first = read_reordered(left, any);
  return are_proved_equal(first, read_reordered(right, any))
             ? Verdict::held(true)
             : Verdict::failed(fmt::format("{} and {} are not proved equal", left, right));
}

Verdict known_witnesses_are_found(const Instance& instance) {
  constexpr std::size_t kSteps = 100'000;
  InstanceRandom any(instance);
  const auto& [rules, length] = kAmbiguousGrammars.at(any.below(kAmbiguousGrammars.size()));
  const auto grammar = std::get<Grammar>(*read_reordered(rules, any));
  const std::set<Symbol> alphabet = symbols_of(grammar);
  const Cfg cfg = certificates::cfg_of(grammar, {alphabet.begin(), alphabet.end()});
  const auto found = analysis::attempt(kSteps, kProverLimits, [&](Budget& budget) {
    const optimized::LrStates lr(cfg, {cfg.start}, false, budget);
    return optimized::ConflictSearch(lr, budget).next(budget).value_or(Form()).size();
  });
  return found == length ? Verdict::held(true)
                         : Verdict::failed(fmt::format(
                               "the conflicts of {} lead to no word of {} symbols", rules, length));
}

Verdict known_verdicts_are_proved(const Instance& instance) {
  if (!LinearProgram{1}.solve()) return Verdict::undecided("no solver is linked for counting");
  InstanceRandom any(instance);
  const std::vector<KnownVerdict> all = known_verdicts();
  const auto& [question, grammars, method] = all[any.below(all.size())];
  std::vector<deciding::Operand> operands;
  std::string named;
  for (const std::string_view rules : grammars) {
    operands.emplace_back(read_reordered(rules, any), Chain{}, kProverLimits);
    named.append(named.empty() ? "" : " and ").append(rules);
  }
  const deciding::Decision decision = decide(question, operands, kProverLimits);
  if (decision.verdict == deciding::Verdict::proved &&
      (method.empty() || decision.method == method))
    return Verdict::held(true);
  return Verdict::failed(fmt::format(
      "that {} are {} is {}, by the method '{}'", named,
      deciding::kQuestionNames.at(static_cast<std::size_t>(question)),
      deciding::kVerdictNames.at(static_cast<std::size_t>(decision.verdict)), decision.method));
}

}  // namespace stomata::properties
