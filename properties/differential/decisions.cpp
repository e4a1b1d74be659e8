#include <fmt/format.h>

#include "stomata/analysis/comparison/comparison.hpp"
#include "stomata/properties/differential/decidable.hpp"
#include "stomata/properties/differential/differential.hpp"
#include "stomata/properties/differential/known_language.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/computable/languages/languages.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

using optimized::Decision;

constexpr Limits kDecisionLimits{.seconds = kNoClock, .effort = 0.001, .steps = 200'000};
/// Says whether a word refutes a statement, unless the reference gives up on it.
using Refutes = std::function<std::optional<bool>(const Word&)>;
/// The least length of a word that refutes the statement, if there is one. Throws GaveUp.
using ReferenceSearch = std::function<std::optional<std::size_t>()>;

reference::Automaton literal_automaton(const Instance& instance) {
  const Instance translated = as_automaton(instance);
  const reference::Automaton m = reference::interpret(translated.automaton());
  const auto chain = strategies_of(translated.automaton().storage, m.storage, translated.chain);
  return chain.empty() ? m : reference::approximations(m, chain).back().automaton;
}

std::optional<std::size_t> least_outside(const Instance& a, const reference::Automaton& b) {
  const auto* grammar = std::get_if<Grammar>(&a.model);
  if (grammar && a.chain.empty()) {
    if (b.initial.empty()) return reference::least_length(reference::interpret(*grammar));
    if (is_context_free(*grammar))
      return reference::least_outside(reference::interpret(*grammar), b);
  }
  const std::optional<Word> word = reference::first_outside(literal_automaton(a), b);
  return word ? std::optional(word->size()) : std::nullopt;
}

bool is_beyond_context_free(const Instance& instance) {
  const auto* grammar = std::get_if<Grammar>(&instance.model);
  return grammar != nullptr ? !is_context_free(*grammar)
                            : kind_of(instance.automaton().storage) == StorageKind::tree_stack ||
                                  instance.automaton().storage.declarations;
}

bool is_finite_state(const Instance& instance) {
  if (!std::holds_alternative<AutomatonDescription>(instance.model) ||
      is_beyond_context_free(instance))
    return false;
  const StorageDescription& description = instance.automaton().storage;
  const reference::DataStorage storage = reference::storage_of(description);
  const auto chain = strategies_of(description, storage, instance.chain);
  return (chain.empty() ? storage.configurations : chain.back().coarse).largest.has_value();
}

/// A small finite storage in a field, with no ∞ and no ε-transition that could be on a cycle.
bool has_decidable_weights(const Instance& instance) {
  const auto* automaton = std::get_if<AutomatonDescription>(&instance.model);
  if (automaton == nullptr || kind_of(automaton->storage) != StorageKind::finite ||
      has_hard_weights(instance) ||
      (semiring_kind(automaton->semiring) != SemiringKind::counting &&
       semiring_kind(automaton->semiring) != SemiringKind::probability)) {
    return false;
  }
  return std::ranges::all_of(automaton->transitions, [](const TransitionDescription& one) {
    return one.weight != "inf" && (one.read || one.from < one.to);
  });
}

class DecisionTest {
 public:
  DecisionTest(const KnownLanguage& a, const KnownLanguage& b) : a_(a), b_(b) {
    std::set<Symbol> symbols = a.fast.alphabet();
    symbols.insert(b.fast.alphabet().begin(), b.fast.alphabet().end());
    alphabet_.assign(symbols.begin(), symbols.end());
    words_ = reference::all_words(symbols, kSweptLength);
    words_.insert(words_.end(), a.instance.words.begin(), a.instance.words.end());
  }

  Verdict run() {
    optimized::Language a = a_.fast.language(alphabet_).value();
    optimized::Language b = b_.fast.language(alphabet_).value();
    const auto both = [&](auto test) -> Refutes {
      return [&, test](const Word& word) -> std::optional<bool> {
        if (!a_.has(word) || !b_.has(word)) return std::nullopt;
        return test(*a_.has(word), *b_.has(word));
      };
    };
    Verdict promises;
    const auto ask = [&](bool promised, auto question, auto&... operands) {
      Budget budget(a_.instance.tuned(kDecisionLimits));
      Decision decision = std::invoke(question, operands..., budget);
      if (promised && decision.outcome == Decision::open && !budget.out_of_steps())
        promises &= Verdict::failed("a question that has a method is left open");
      return decision;
    };
    const bool finite = is_finite_state(a_.instance) && is_finite_state(b_.instance);
    using optimized::Language;
    Verdict verdict = judge(
        "is empty", ask(!is_beyond_context_free(a_.instance), &Language::is_empty, a),
        [&](const Word& word) { return a_.has(word); },
        [&] {
          return least_outside(a_.instance, {reference::storage_of({"count"}), nullptr, {}, {}});
        });
    verdict &= judge("lies within the other",
                     ask(!is_beyond_context_free(a_.instance) && is_finite_state(b_.instance),
                         &Language::is_within, a, b),
                     both(std::greater<>{}),
                     [&] { return least_outside(a_.instance, literal_automaton(b_.instance)); });
    const Decision equal = ask(finite, &Language::has_words_of, a, b);
    verdict &= judge("has the other's words", equal, both(std::not_equal_to<>{}), {});
    if (equal.outcome == Decision::open && finite && reference_decides_equality()) {
      Budget ample(a_.instance.tuned(kQuickOptimizedLimits));
      if (a.has_words_of(b, ample).outcome == Decision::open)
        return Verdict::failed("an equality that the reference decides is left open");
    }
    const Decision same = ask(false, &Language::has_weights_of, a, b);
    verdict &= judge("has the other's weights", same,
                     [&](const Word& word) { return reweighted(word); }, {});
    if (same.outcome == Decision::open && has_decidable_weights(a_.instance) &&
        has_decidable_weights(b_.instance)) {
      Budget ample(a_.instance.tuned(kQuickOptimizedLimits));
      if (a.has_weights_of(b, ample).outcome == Decision::open)
        return Verdict::failed("the equality of weights is left open");
    }
    const Word witness = spell(same.witness, alphabet_);
    if (same.outcome == Decision::fails && !(a.unweighted() && b.unweighted()) &&
        reweighted(witness) == true &&
        same.ours_is_greater != std::is_gt(order_on(witness).order)) {
      return failed_on(witness, "the wrong side is said to weigh more");
    }
    return verdict &= promises;
  }

 private:
  [[nodiscard]] bool reference_decides_equality() const try {
    const BudgetScope charged(kDecisionLimits);
    least_outside(a_.instance, literal_automaton(b_.instance));
    least_outside(b_.instance, literal_automaton(a_.instance));
    return true;
  } catch (const GaveUp&) {
    return false;
  }

  [[nodiscard]] std::optional<bool> reweighted(const Word& word) const {
    if (a_.weight(word).status == Status::partial || b_.weight(word).status == Status::partial) {
      return std::nullopt;
    }
    const auto [order, digits] = order_on(word);
    return digits > 0 ? std::nullopt : std::optional(std::is_neq(order));
  }
  [[nodiscard]] WeightOrder order_on(const Word& word) const {
    return compare_values(a_.fast.semiring(), a_.weight(word), b_.weight(word));
  }

  [[nodiscard]] Verdict judge(const std::string& statement, const Decision& decision,
                              const Refutes& refutes, const ReferenceSearch& twin) const {
    if (decision.outcome == Decision::open) return {};
    const bool holds = decision.outcome == Decision::holds;
    const Word witness = spell(decision.witness, alphabet_);
    const std::string claim =
        fmt::format("that one side {} was decided to {}", statement,
                    holds ? "hold" : fmt::format("fail first on \"{}\"", fmt::join(witness, " ")));
    if (!holds && refutes(witness) == false) return failed_on(witness, claim + ", but it does not");
    for (const Word& word : words_) {
      if ((holds || word.size() < witness.size()) && refutes(word) == true) {
        return failed_on(word, claim + ", but this word refutes it");
      }
    }
    try {
      const BudgetScope charged(kDecisionLimits);
      if (twin && twin().value_or(SIZE_MAX) != (holds ? SIZE_MAX : witness.size()))
        return failed_on(witness, claim + ", but the reference differs");
    } catch (const GaveUp&) {
      return Verdict::held(!holds && refutes(witness) == true);
    }
    return Verdict::held(true);
  }

  const KnownLanguage& a_;
  const KnownLanguage& b_;
  std::vector<Symbol> alphabet_;
  std::vector<Word> words_;
};

Verdict same_comparison(const KnownLanguage& a, const KnownLanguage& b) {
  std::map<Word, analysis::Difference> found;
  const auto note = [&](const analysis::ComparedWord& row) {
    // The comparison says so if it calls them equal by some hundred digits only.
    const bool rounded = row.digits > 0 && has_hard_weights(a.instance);
    found[row.word] = rounded ? analysis::Difference::undecided : row.difference;
  };
  const analysis::Comparison comparison = analysis::compare_languages(
      a.fast, b.fast, {.up_to = kSweptLength, .on_word = note, .seconds = kNoClock});
  if (!comparison.disagreements.empty()) {
    const analysis::ComparedWord& row = comparison.disagreements.front();
    return failed_on(row.word, row.left.disagreement.value_or(row.right.disagreement.value_or("")));
  }
  std::vector<Word> words = reference::all_words(comparison.alphabet, kSweptLength);
  if (comparison.words != words.size()) return Verdict::failed("the words are miscounted");
  words.insert(words.end(), a.instance.words.begin(), a.instance.words.end());
  Verdict verdict;
  for (const Word& word : words) {
    analysis::ComparedWord row{word, {a.weight(word)}, {b.weight(word)}};
    classify(row, a.fast.semiring(), b.fast.semiring());
    const auto fast = found.contains(word) ? found.at(word) : analysis::Difference::equal;
    const bool covered = word.size() <= kSweptLength || word.size() < comparison.agree_below;
    if (!covered) continue;
    if (fast == analysis::Difference::undecided ||
        row.difference == analysis::Difference::undecided ||
        (row.digits > 0 && fast != row.difference && has_hard_weights(a.instance))) {
      verdict &= Verdict::undecided("a weight is partial");
    } else if (fast != row.difference) {
      return failed_on(word, fmt::format("the comparison says {}, but the reference {}", show(fast),
                                         show(row.difference)));
    } else {
      verdict &= Verdict::held(row.accepted);
    }
  }
  return verdict;
}

}  // namespace

Verdict decisions_agree(const Instance& instance) {
  const KnownLanguage known(instance);
  Verdict verdict;
  for (const Instance& neighbour : neighbours(instance)) {
    const KnownLanguage other(neighbour);
    verdict &= DecisionTest(known, other).run();
    verdict &= DecisionTest(other, known).run();
  }
  return verdict;
}

Verdict comparisons_agree(const Instance& instance) {
  const KnownLanguage known(instance);
  Verdict verdict;
  for (const Instance& neighbour : neighbours(instance)) {
    verdict &= same_comparison(known, KnownLanguage(neighbour));
  }
  return verdict;
}

}  // namespace stomata::properties
