#include "stomata/properties/deciding/deciding.hpp"

#include "stomata/analysis/certificates/certifier.hpp"
#include "stomata/analysis/deciding/decision.hpp"
#include "stomata/analysis/models/products.hpp"
#include "stomata/analysis/models/sum.hpp"
#include "stomata/analysis/proofs/equality.hpp"
#include "stomata/optimized/totals.hpp"
#include "stomata/properties/certificates/certificates.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/reference/all_words/proofs.hpp"
#include "stomata/reference/computable/languages/languages.hpp"
#include "stomata/reference/engine.hpp"

namespace stomata::properties {
namespace {

using deciding::Question;

constexpr Limits kDecidingLimits{.seconds = kNoClock, .effort = 0.004};

/// As far as the reference finds them, up to two.
std::size_t runs_on_word(const Model& model, const Word& word) {
  return std::visit(
             [&](const auto& either) {
               return reference::Engine(either, {.limits = kQuickReferenceLimits});
             },
             model)
      .parse(word, 2)
      .runs.size();
}

std::vector<Word> words_to_try(const Instance& instance) {
  std::vector<Word> words = reference::all_words(symbols_of(instance.model), 2);
  words.insert(words.end(), instance.words.begin(), instance.words.end());
  return words;
}

/// A model of the same kind with one more run, on that word.
Model with_word(const Model& model, const Word& word) {
  if (std::holds_alternative<AutomatonDescription>(model)) {
    Nfa path{std::vector(word.size() + 2, false), {{0, std::nullopt, 1}}};
    path.final.back() = true;
    for (std::uint32_t i = 0; i < word.size(); ++i)
      path.transitions.push_back({i + 1, word[i], i + 2});
    return analysis::sum(model, path.as_automaton("boolean"));
  }
  Grammar grammar = std::get<Grammar>(model);
  if (grammar.start.empty()) throw GaveUp("the grammar has no start symbol");
  Rule& rule = grammar.rules.emplace_back(
      Rule{static_cast<std::uint32_t>(grammar.nonterminals.size()), {{}}});
  grammar.start.push_back(rule.head);
  grammar.nonterminals.emplace_back("one word");
  for (const Symbol& symbol : word) {
    const auto place = static_cast<std::uint32_t>(std::ranges::find(grammar.terminals, symbol) -
                                                  grammar.terminals.begin());
    if (place == grammar.terminals.size()) grammar.terminals.push_back(symbol);
    rule.components[0].push_back({Token::kTerminal, place});
  }
  return grammar;
}

/// The question on some models.
class Asked {
 public:
  Asked(Question question, const std::vector<Model>& models) : question_(question) {
    for (const Model& model : models)
      operands_.emplace_back(std::make_shared<const Model>(model), Chain{}, kDecidingLimits);
  }

  [[nodiscard]] deciding::Decision decision() const {
    return decide(question_, operands_, kDecidingLimits);
  }

  [[nodiscard]] analysis::Verification verification(const deciding::Decision& decision) const {
    std::vector<const certificates::Subject*> subjects;
    subjects.reserve(operands_.size());
    for (const deciding::Operand& operand : operands_) subjects.push_back(operand.subject.get());
    return analysis::run_checker(kCertificateLimits, [&] {
      check_decision(question_, subjects, decision);
      return certificates::Accuracy::exact;
    });
  }

 private:
  Question question_;
  std::vector<deciding::Operand> operands_;
};

/// `near_miss` gives models of which a word is a witness, or none.
Verdict judged_decision(Question question, const std::vector<Model>& models,
                        const std::vector<Word>& words,
                        const std::function<std::vector<Model>(const Word&)>& near_miss) {
  const Asked asked(question, models);
  const deciding::Decision decision = asked.decision();
  if (decision.verdict == deciding::Verdict::unknown) return Verdict::undecided(decision.reason);
  const analysis::Verification verification = asked.verification(decision);
  if ((decision.witness || decision.proof) &&
      verification.verdict == analysis::Verification::Verdict::rejected)
    return Verdict::failed("the evidence is rejected: " + verification.reason);
  const auto is_witness = [&](const Word& word) {
    return std::ranges::all_of(models, [&](const Model& model) {
      return runs_on_word(model, word) > (question == Question::unambiguous ? 1 : 0);
    });
  };
  for (const Word& word : words) {
    const bool excluded = !decision.witness || (decision.witness->shortest &&
                                                word.size() < decision.witness->word.size());
    if (excluded && is_witness(word))
      return failed_on(word,
                       "there is a witness that the verdict of " + decision.method + " denies");
  }
  for (auto word = words.rbegin(); !decision.witness && word != words.rend(); ++word) {
    const std::vector<Model> wrong = near_miss(*word);
    if (wrong.empty()) continue;
    const Asked again(question, wrong);
    if (again.decision().verdict == deciding::Verdict::proved)
      return failed_on(*word, "a near miss is proved");
    if (again.verification(decision).verified())
      return failed_on(*word, "the proof is verified for a near miss");
    break;
  }
  return Verdict::held(true);
}

/// The first child of the first rule that has one is replaced by each of its own rules.
Grammar with_a_rule_unfolded(Grammar grammar) {
  const auto found =
      std::ranges::find_if(grammar.rules, [](const Rule& rule) { return !rule.children.empty(); });
  if (found == grammar.rules.end()) return grammar;
  const Rule outer = *found;
  const std::vector<Rule> rules = grammar.rules;
  grammar.rules.erase(found);
  for (const Rule& inner : rules) {
    if (inner.head != outer.children[0]) continue;
    Rule& rule = grammar.rules.emplace_back(Rule{outer.head, {{}}});
    const auto append = [&](const Rule& source, const Token& token) {
      if (!token.is_terminal()) rule.children.push_back(source.children[token.child]);
      rule.components[0].push_back(
          token.is_terminal() ? token
                              : Token{static_cast<std::uint32_t>(rule.children.size() - 1), 0});
    };
    for (const Token& token : outer.components[0]) {
      if (token.child != 0) append(outer, token);
      for (std::size_t i = 0; token.child == 0 && i < inner.components[0].size(); ++i)
        append(inner, inner.components[0][i]);
    }
  }
  return grammar;
}

Model without_word(const Model& model, const Word& word) {
  const auto other = static_cast<std::uint32_t>(word.size() + 1);
  Nfa rest{std::vector(other + 1, true)};
  rest.final[word.size()] = false;
  for (std::uint32_t i = 0; i <= other; ++i) {
    for (const Symbol& symbol : symbols_of(model))
      rest.transitions.push_back({i, symbol, i < word.size() && word[i] == symbol ? i + 1 : other});
  }
  return optimized::Totals(model, {}, rest, kQuickOptimizedLimits).product();
}

}  // namespace

Verdict disjointness_is_sound(const Instance& instance) {
  const Model& first = instance.model;
  const Model& second = instance.other.value();
  const std::vector<Word> words = words_to_try(instance);
  Verdict verdict =
      judged_decision(Question::disjoint, {first, second}, words, [&](const Word& word) {
        return runs_on_word(first, word) > 0 ? std::vector{first, with_word(second, word)}
                                             : std::vector<Model>{};
      });
  return verdict &= judged_decision(Question::empty, {first}, words, [&](const Word& word) {
                      return std::vector{with_word(first, word)};
                    }).if_failed();
}

Verdict unambiguity_is_sound(const Instance& instance) {
  const Model& model = instance.model;
  return judged_decision(
      Question::unambiguous, {model}, words_to_try(instance), [&](const Word& word) {
        return runs_on_word(model, word) > 0 ? std::vector{with_word(model, word)}
                                             : std::vector<Model>{};
      });
}

Verdict equality_is_sound(const Instance& instance) {
  constexpr double kSteps = 2e6;
  const certificates::Subject own(std::make_shared<const Model>(instance.model), {});
  const auto inclusion_in = [&](const Model& other) {
    return analysis::prove_inclusions(own, {std::make_shared<const Model>(other), {}},
                                      {true, false}, kSteps, kDecidingLimits);
  };
  const Model unfolded = with_a_rule_unfolded(std::get<Grammar>(instance.model));
  const auto proofs = inclusion_in(unfolded);
  const bool within_other = inclusion_in(instance.other.value()).has_value();
  const reference::Engine other(std::get<Grammar>(*instance.other),
                                {.limits = kQuickReferenceLimits});
  bool missed = false;
  for (const Word& word : instance.words) {
    if (runs_on_word(instance.model, word) == 0) continue;
    const WeightAnswer there = other.weight(word);
    if (within_other && there.status == Status::exact && there.weight == "false")
      return failed_on(word, "an inclusion is proved, but the other grammar lacks the word");
    if (std::exchange(missed, true)) continue;
    const Model smaller = without_word(unfolded, word);
    if (inclusion_in(smaller))
      return failed_on(word, "an inclusion is proved in a grammar that lacks just this word");
    const auto check = [&] {
      certificates::check_inclusion(pair_of(own, {std::make_shared<const Model>(smaller), {}}), 0,
                                    (*proofs)[0].value());
      return certificates::Accuracy::exact;
    };
    if (proofs && analysis::run_checker(kCertificateLimits, check).verified())
      return failed_on(word, "the proof is verified for a near miss");
  }
  return proofs ? Verdict::held(missed)
                : Verdict::undecided("the unfolded copy was not proved to have the words");
}

}  // namespace stomata::properties
