#include "stomata/analysis/answers/solver.hpp"

#include <mutex>
#include <unordered_set>

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/answers/replay.hpp"
#include "stomata/analysis/answers/routing.hpp"
#include "stomata/analysis/exploration/open_engine.hpp"
#include "stomata/reference/computable/metering/spending.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

constexpr std::string_view kOptimized = "the optimized engine";
constexpr std::string_view kReference = "the reference";

std::size_t size_of(const AutomatonDescription& automaton) { return automaton.transitions.size(); }
std::size_t size_of(const Grammar& grammar) { return grammar.rules.size(); }

}  // namespace

std::set<Symbol> alphabet_of(const AutomatonDescription& automaton) {
  std::unordered_set<Symbol> symbols;
  for (const TransitionDescription& transition : automaton.transitions) {
    if (transition.read) symbols.insert(*transition.read);
  }
  return {symbols.begin(), symbols.end()};
}

std::set<Symbol> alphabet_of(const Grammar& grammar) {
  return {grammar.terminals.begin(), grammar.terminals.end()};
}

struct Solver::Parts {
  template <class Kind>
  Parts(const Kind& model, const Settings& given, EngineChoice chosen)
      : alphabet(alphabet_of(model)),
        semiring(&semiring_named(model.semiring)),
        size(size_of(model)),
        settings(given),
        choice(chosen) {
    if (choice != EngineChoice::reference) notes = optimized.emplace(model, settings).notes();
    // Levels do not change the answer, and the reference is exact more often without them.
    if (choice == EngineChoice::both) settings.via.clear();
  }

  explicit Parts(std::shared_ptr<const OpenEngine> engine)
      : alphabet(alphabet_of(engine->control())),
        semiring(&semiring_named(engine->control().semiring)),
        size(size_of(engine->control())),
        settings{.limits = engine->limits()},
        choice(EngineChoice::optimized),
        open(std::move(engine)) {}

  template <class Kind>
  void build_reference(const Kind& model) const {
    if (choice == EngineChoice::both && settings.approx.empty()) replay.emplace(model);
    if (choice != EngineChoice::optimized) literal.emplace(model, settings);
  }

  const reference::Engine& reference() const {
    const std::lock_guard lock(mutex);
    if (!literal) std::visit([&](const auto& kind) { build_reference(kind); }, *shared_model);
    return literal.value();
  }

  template <class Answer>
  [[nodiscard]] Checked<Answer> unchecked(Answer answer) const {
    Checked<Answer> checked{.answer = std::move(answer)};
    (choice == EngineChoice::reference ? checked.reference_status : checked.optimized_status) =
        checked.answer.status;
    return checked;
  }

  /// `fault` finds what is wrong with the two answers, beyond what their text shows.
  template <class Answer, class Fault>
  void check(Checked<Answer>& checked, const Answer& second_opinion, const Fault& fault) const {
    checked.reference_status = second_opinion.status;
    const Testimony<Answer> first{kOptimized, checked.answer};
    const Testimony<Answer> second{kReference, second_opinion};
    if (second_opinion.status == Status::partial)
      checked.unconfirmed = "the reference gave up: " + second_opinion.reason;
    try {
      const reference::Spending spending(settings.limits);
      checked.disagreement = fault(first, second);
    } catch (const GaveUp& limit) {
      // Following a run on a tree stack takes cubic time. What was not followed is not confirmed.
      checked.reference_status = Status::partial;
      checked.unconfirmed = std::string("replaying a run gave up: ") + limit.what();
    }
    if (!checked.disagreement) checked.disagreement = contradiction(*semiring, first, second);
    if (!checked.disagreement && checked.answer.status == Status::partial &&
        second_opinion.status == Status::exact) {
      checked.answer = second_opinion;
    }
  }

  std::set<Symbol> alphabet;
  const AnySemiring* semiring;
  std::size_t size;
  Settings settings;
  EngineChoice choice;
  std::vector<std::string> notes;
  std::optional<RoutedEngine> optimized;
  std::shared_ptr<const OpenEngine> open;

  std::shared_ptr<const Model> shared_model;  // Only if the reference may still have to be built.
  mutable std::mutex mutex;
  mutable std::optional<reference::Engine> literal;
  mutable std::optional<Replay> replay;
};

Solver::Solver(const AutomatonDescription& automaton, const Settings& settings, EngineChoice choice)
    : parts_(std::make_shared<Parts>(automaton, settings, choice)) {
  parts_->build_reference(automaton);
}

Solver::Solver(const Grammar& grammar, const Settings& settings, EngineChoice choice)
    : parts_(std::make_shared<Parts>(grammar, settings, choice)) {
  parts_->build_reference(grammar);
}

Solver::Solver(std::shared_ptr<const Model> model, const Settings& settings, EngineChoice choice) {
  const auto parts = std::visit(
      [&](const auto& kind) { return std::make_shared<Parts>(kind, settings, choice); }, *model);
  if (choice != EngineChoice::optimized) parts->shared_model = std::move(model);
  if (choice == EngineChoice::reference) parts->reference();
  parts_ = parts;
}

Solver::Solver(std::shared_ptr<const OpenEngine> engine)
    : parts_(std::make_shared<Parts>(std::move(engine))) {}

Checked<WeightAnswer> Solver::unchecked_weight(const Word& word, Precision precision) const {
  if (parts_->open) return parts_->unchecked(parts_->open->weight(word, precision));
  return parts_->unchecked(parts_->optimized ? parts_->optimized->weight_to(word, precision)
                                             : parts_->reference().weight(word));
}

void Solver::check(const Word& word, Checked<WeightAnswer>& weighed) const {
  if (parts_->choice != EngineChoice::both) return;
  parts_->check(weighed, parts_->reference().weight(word),
                [](auto /*first*/, auto /*second*/) { return std::optional<std::string>(); });
}

Checked<WeightAnswer> Solver::weight(const Word& word) const {
  Checked<WeightAnswer> weighed = unchecked_weight(word, Precision::quick);
  check(word, weighed);
  return weighed;
}

Checked<ParseAnswer> Solver::parse(const Word& word, std::size_t n) const {
  if (parts_->open) return parts_->unchecked(parts_->open->parse(word, n));
  if (!parts_->settings.approx.empty()) {
    throw InputError("an approximation has runs of its own: convert the file, and parse with that");
  }
  Checked<ParseAnswer> parsed = parts_->unchecked(
      parts_->optimized ? parts_->optimized->parse(word, n) : parts_->reference().parse(word, n));
  if (parts_->choice == EngineChoice::both) {
    parts_->check(parsed, parts_->reference().parse(word, n), [&](auto first, auto second) {
      const Replay& replay = parts_->replay.value();
      std::optional<std::string> fault = replay.fault(first, word, n);
      if (!fault) fault = replay.fault(second, word, n);
      return fault ? fault : contradiction_by(replay.order(), first, second);
    });
  }
  return parsed;
}

std::optional<optimized::Language> Solver::language(const std::vector<Symbol>& alphabet) const {
  if (!parts_->optimized) return std::nullopt;
  return parts_->optimized->language(alphabet);
}

EngineChoice Solver::engine() const { return parts_->choice; }

const Limits& Solver::limits() const { return parts_->settings.limits; }

std::size_t Solver::size() const { return parts_->size; }

const std::set<Symbol>& Solver::alphabet() const { return parts_->alphabet; }
const AnySemiring& Solver::semiring() const { return *parts_->semiring; }
const std::vector<std::string>& Solver::notes() const { return parts_->notes; }

}  // namespace stomata::analysis
