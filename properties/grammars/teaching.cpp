#include "stomata/properties/grammars/teaching.hpp"

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/grading/forms.hpp"
#include "stomata/analysis/models/chomsky.hpp"
#include "stomata/analysis/words/suite.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/reference/engine.hpp"

namespace stomata::properties {
namespace {

bool is_one_edit_away(const Word& a, const Word& b) {
  const auto front = std::ranges::mismatch(a, b);
  const auto back = std::mismatch(a.rbegin(), std::reverse_iterator(front.in1), b.rbegin(),
                                  std::reverse_iterator(front.in2));
  return std::max(back.first.base() - front.in1, back.second.base() - front.in2) == 1;
}

}  // namespace

Verdict normal_form_keeps_weights(const Instance& instance) {
  const Grammar normal = analysis::chomsky_normal_form(instance.model, {}, kQuickOptimizedLimits);
  const grading::FormFinding form =
      grading::check_form({normal}, {grading::Requirement::cnf}, kQuickLimits);
  if (!form.reason.empty()) return failed_on({}, "the result is " + form.reason);
  const Settings settings{.limits = kQuickReferenceLimits};
  const reference::Engine before(std::get<Grammar>(instance.model), settings);
  const reference::Engine after(normal, settings);
  Verdict verdict;
  for (const Word& word : instance.words) {
    const WeightAnswer own = before.weight(word);
    const WeightAnswer other = after.weight(word);
    // An irrational weight of a rule is rounded.
    if (own.status == Status::partial || other.status == Status::partial) {
      verdict &= Verdict::undecided("the reference gave up");
    } else if (std::is_neq(instance.semiring().compare_shown(own.weight, other.weight))) {
      return failed_on(word,
                       "the grammar gives " + own.weight + ", but its normal form " + other.weight);
    } else {
      verdict &= Verdict::held(!analysis::is_zero(instance.semiring(), own));
    }
  }
  return verdict;
}

Verdict suites_cover(const Instance& instance) {
  constexpr std::size_t kMostChecked = 4;
  constexpr std::size_t kMostRulesForMisses = 8;
  constexpr std::size_t kLongestCheckedWord = 6;
  const auto& grammar = std::get<Grammar>(instance.model);
  const analysis::Solver solver(grammar, {.limits = kQuickOptimizedLimits});
  const reference::Engine naive(grammar, {.limits = kQuickReferenceLimits});
  const analysis::Suite suite =
      suite_of(instance.model, {}, solver,
               {2, is_context_free(grammar) && grammar.rules.size() <= kMostRulesForMisses});
  for (const std::vector<Word>* words : {&suite.words, &suite.near_misses}) {
    for (std::size_t i = 0;
         i < std::min(words->size(), kMostChecked) && (*words)[i].size() <= kLongestCheckedWord;
         ++i) {
      const WeightAnswer answer = naive.weight((*words)[i]);
      if (answer.status == Status::exact &&
          analysis::is_zero(solver.semiring(), answer) == (words == &suite.words))
        return failed_on((*words)[i], "a cover has a rejected word, or an accepted near miss");
    }
  }
  for (const Word& miss : suite.near_misses) {
    if (std::ranges::none_of(suite.words, std::bind_front(is_one_edit_away, miss)))
      return failed_on(miss, "it is no near miss");
  }
  return Verdict::held(suite.words.size() > 1);
}

}  // namespace stomata::properties
