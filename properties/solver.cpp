#include "stomata/properties/solver.hpp"

#include "stomata/properties/agreement.hpp"
#include "stomata/properties/replay.hpp"
#include "stomata/properties/routing.hpp"
#include "stomata/reference/descriptions/error.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/spending.hpp"

namespace stomata::properties {
namespace {

constexpr std::string_view kOptimized = "the optimized engine";
constexpr std::string_view kReference = "the reference";

}  // namespace

std::set<Symbol> alphabet_of(const AutomatonDescription& automaton) {
  std::set<Symbol> alphabet;
  for (const TransitionDescription& transition : automaton.transitions) {
    if (transition.read) alphabet.insert(*transition.read);
  }
  return alphabet;
}

std::set<Symbol> alphabet_of(const Grammar& grammar) {
  return {grammar.terminals.begin(), grammar.terminals.end()};
}

struct Solver::Parts {
  template <class Model>
  Parts(const Model& model, const Settings& settings, EngineChoice choice)
      : alphabet(alphabet_of(model)),
        semiring(&semiring_named(model.semiring)),
        limits(settings.limits),
        approximates(!settings.approx.empty()) {
    if (choice == EngineChoice::reference) {
      reference.emplace(model, settings);
      return;
    }
    notes = optimized.emplace(model, settings).notes();
    if (choice == EngineChoice::optimized) return;
    // Levels do not change the answer, and the reference is exact more often without them.
    reference.emplace(model, Settings{.approx = settings.approx, .limits = settings.limits});
    if (!approximates) replay.emplace(model);
  }

  /// `fault` finds what is wrong with one engine's answer by itself.
  template <class Answer, class Question, class Fault>
  Checked<Answer> ask(const Question& question, const Fault& fault) const {
    if (!optimized) {
      const Answer only = question(*reference);
      return {.answer = only, .reference_status = only.status};
    }
    Checked<Answer> checked{.answer = question(*optimized)};
    checked.optimized_status = checked.answer.status;
    if (!reference) return checked;

    const Answer literal = question(*reference);
    checked.reference_status = literal.status;
    const Testimony<Answer> first{kOptimized, checked.answer};
    const Testimony<Answer> second{kReference, literal};
    try {
      const reference::Spending spending(limits);
      checked.disagreement = fault(first);
      if (!checked.disagreement) checked.disagreement = fault(second);
    } catch (const GaveUp&) {
      // Following a run on a tree stack takes cubic time. What was not followed is not confirmed.
      checked.reference_status = Status::partial;
    }
    if (!checked.disagreement) checked.disagreement = contradiction(*semiring, first, second);
    if (!checked.disagreement && checked.answer.status == Status::partial &&
        literal.status == Status::exact) {
      checked.answer = literal;
    }
    return checked;
  }

  std::set<Symbol> alphabet;
  const AnySemiring* semiring;
  Limits limits;
  bool approximates;
  std::vector<std::string> notes;
  std::optional<RoutedEngine> optimized;
  std::optional<reference::Engine> reference;
  std::optional<Replay> replay;
};

Solver::Solver(const AutomatonDescription& automaton, const Settings& settings, EngineChoice choice)
    : parts_(std::make_shared<Parts>(automaton, settings, choice)) {}

Solver::Solver(const Grammar& grammar, const Settings& settings, EngineChoice choice)
    : parts_(std::make_shared<Parts>(grammar, settings, choice)) {}

Checked<WeightAnswer> Solver::weight(const Word& word) const {
  return parts_->ask<WeightAnswer>(
      [&](const auto& engine) { return engine.weight(word); },
      [](Testimony<WeightAnswer>) { return std::optional<std::string>(); });
}

Checked<ParseAnswer> Solver::parse(const Word& word, std::size_t n) const {
  if (parts_->approximates) {
    throw InputError("an approximation has runs of its own: convert the file, and parse with that");
  }
  return parts_->ask<ParseAnswer>(
      [&](const auto& engine) { return engine.parse(word, n); },
      [&](Testimony<ParseAnswer> list) { return parts_->replay->fault(list, word, n); });
}

const std::set<Symbol>& Solver::alphabet() const { return parts_->alphabet; }
const AnySemiring& Solver::semiring() const { return *parts_->semiring; }
const std::vector<std::string>& Solver::notes() const { return parts_->notes; }

}  // namespace stomata::properties
