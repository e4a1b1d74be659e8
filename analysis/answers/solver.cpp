#include "stomata/analysis/answers/solver.hpp"

#include <mutex>
#include <unordered_set>

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/answers/replay.hpp"
#include "stomata/analysis/answers/routing.hpp"
#include "stomata/analysis/certificates/certifier.hpp"
#include "stomata/analysis/exploration/open_engine.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

constexpr std::string_view kOptimized = "the optimized engine";
constexpr std::string_view kReference = "the reference";

/// Of rules or transitions, times the square of the length of the word.
constexpr double kLargestForReference = 20'000;

std::size_t size_of(const AutomatonDescription& automaton) { return automaton.transitions.size(); }
std::size_t size_of(const Grammar& grammar) { return grammar.rules.size(); }

class ReferenceEngine final : public Engine {
 public:
  ReferenceEngine(const auto& model, const Settings& settings) : engine_(model, settings) {}

  [[nodiscard]] WeightAnswer weight(const Word& word, Precision /*precision*/) const override {
    return engine_.weight(word);
  }
  [[nodiscard]] ParseAnswer parse(const Word& word, std::size_t n) const override {
    return engine_.parse(word, n);
  }

 private:
  reference::Engine engine_;
};

/// Stands in for an engine that outgrew the limits while it was built.
class UnbuiltEngine final : public Engine {
 public:
  UnbuiltEngine(const AnySemiring& semiring, Reason reason)
      : semiring_(semiring), reason_(std::move(reason)) {}

  [[nodiscard]] WeightAnswer weight(const Word& /*word*/, Precision /*precision*/) const override {
    return partial(answer_with(semiring_.zero()), reason_);
  }
  [[nodiscard]] ParseAnswer parse(const Word& /*word*/, std::size_t /*n*/) const override {
    return partial(ParseAnswer{}, reason_);
  }
  [[nodiscard]] std::optional<optimized::Language> support(
      const std::vector<Symbol>& /*alphabet*/) const override {
    throw GaveUp(reason_);
  }

 private:
  const AnySemiring& semiring_;
  Reason reason_;
};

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
  Parts(const Kind& model, Settings given, EngineChoice chosen)
      : alphabet(alphabet_of(model)),
        characters(model.characters),
        semiring(&semiring_named(model.semiring)),
        size(size_of(model)),
        settings(std::move(given)),
        choice(chosen) {}

  template <class Kind>
  void build_first(const Kind& model) {
    if (choice == EngineChoice::reference) {
      first = std::make_shared<ReferenceEngine>(model, settings);
      return;
    }
    const auto routed = std::make_shared<RoutedEngine>(model, settings);
    notes = routed->notes();
    first = routed;
  }

  /// The symbols for a text, unless they are its own characters.
  [[nodiscard]] std::optional<Word> encoded(const Word& word) const {
    if (!characters) return std::nullopt;
    Word symbols = characters->symbols_for(word);
    return symbols == word ? std::nullopt : std::optional(std::move(symbols));
  }

  const Engine& checker() const {
    const std::lock_guard lock(mutex);
    const auto build = [&](const auto& model) {
      if (settings.approx.empty()) replay.emplace(model);
      // Levels do not change the answer, and the reference is exact more often without them.
      second =
          std::make_shared<ReferenceEngine>(model, Settings{settings.approx, {}, settings.limits});
    };
    if (!second) std::visit(build, *shared_model);
    return *second;
  }

  /// Has a certificate of the answer made and checked. False if that settles nothing.
  template <class Answer, class Certify>
  bool check_certificate(Checked<Answer>& checked, const Certify& certify) const {
    if (checked.answer.status == Status::partial) return false;
    {
      const std::lock_guard lock(mutex);
      if (!certifier) certifier.emplace(shared_model, settings.approx, settings.limits);
    }
    return certify(certifier.value(), checked.answer).verification.settle(checked);
  }

  /// The reference's search comes first only if the question is small enough for it.
  template <class Answer, class Ask, class Fault, class Certify>
  void check(const Word& word, Checked<Answer>& checked, const Ask& ask, const Fault& fault,
             const Certify& certify) const {
    if (choice != EngineChoice::both) return;
    const auto length = static_cast<double>(word.size() + 1);
    const bool large = static_cast<double>(size) * length * length > kLargestForReference;
    if (large && check_certificate(checked, certify)) return;
    ask_reference(checked, ask, fault);
    if (!large && checked.unconfirmed && !checked.disagreement) check_certificate(checked, certify);
  }

  /// The first engine's answer. If memory runs out, returns `nothing` as a partial answer.
  template <class Answer, class Ask>
  [[nodiscard]] Checked<Answer> unchecked(Answer nothing, const Ask& ask) const {
    Checked<Answer> checked;
    try {
      checked.answer = ask(*first);
    } catch (const std::bad_alloc&) {
      checked.answer = partial(std::move(nothing), Reason::no_memory());
    }
    (choice == EngineChoice::reference ? checked.reference_status : checked.optimized_status) =
        checked.answer.status;
    return checked;
  }

  /// `fault` checks the two answers for errors other than a contradiction between them.
  template <class Answer, class Ask, class Fault>
  void ask_reference(Checked<Answer>& checked, const Ask& ask, const Fault& fault) const try {
    const Answer second_opinion = ask(checker());
    checked.reference_status = second_opinion.status;
    const NamedAnswer<Answer> fast{kOptimized, checked.answer};
    const NamedAnswer<Answer> literal{kReference, second_opinion};
    if (second_opinion.status == Status::partial)
      checked.unconfirmed = "the reference gave up: " + second_opinion.reason;
    try {
      const BudgetScope charged(settings.limits);
      checked.disagreement = fault(fast, literal);
    } catch (const GaveUp& limit) {
      // Following a run on a tree stack takes cubic time. What was not followed is not confirmed.
      checked.reference_status = Status::partial;
      checked.unconfirmed = std::string("replaying a run gave up: ") + limit.what();
    }
    if (!checked.disagreement) checked.disagreement = contradiction(*semiring, fast, literal);
    if (!checked.disagreement && checked.answer.status == Status::partial &&
        second_opinion.status == Status::exact) {
      checked.answer = second_opinion;
    }
  } catch (const std::bad_alloc&) {
    checked.reference_status = Status::partial;
    checked.unconfirmed = "the reference gave up: " + Reason::no_memory();
  }

  std::set<Symbol> alphabet;
  std::optional<CharacterClasses> characters;
  const AnySemiring* semiring;
  std::size_t size;
  Settings settings;
  EngineChoice choice;
  std::vector<std::string> notes;
  std::shared_ptr<const Engine> first;

  std::shared_ptr<const Model> shared_model;

  // Under `both`.
  mutable std::mutex mutex;
  mutable std::shared_ptr<const Engine> second;
  mutable std::optional<Replay> replay;
  mutable std::optional<Certifier> certifier;
};

template <class Kind>
std::shared_ptr<Solver::Parts> Solver::built(const Kind& model, const Settings& settings,
                                             EngineChoice choice,
                                             std::shared_ptr<const Model> shared) {
  auto parts = std::make_shared<Parts>(model, settings, choice);
  parts->build_first(model);
  parts->shared_model = shared || choice != EngineChoice::both
                            ? std::move(shared)
                            : std::make_shared<const Model>(model);
  return parts;
}

Solver::Solver(const AutomatonDescription& automaton, const Settings& settings, EngineChoice choice)
    : parts_(built(automaton, settings, choice, nullptr)) {}

Solver::Solver(const Grammar& grammar, const Settings& settings, EngineChoice choice)
    : parts_(built(grammar, settings, choice, nullptr)) {}

Solver::Solver(std::shared_ptr<const Model> model, const Settings& settings, EngineChoice choice) {
  const std::shared_ptr<const Model> kept = std::move(model);
  parts_ = std::visit([&](const auto& kind) { return built(kind, settings, choice, kept); }, *kept);
}

Solver::Solver(std::shared_ptr<const OpenEngine> engine) {
  const auto parts = std::make_shared<Parts>(
      engine->control(), Settings{.limits = engine->limits()}, EngineChoice::optimized);
  parts->first = std::move(engine);
  parts_ = parts;
}

Solver Solver::giving_up(const Model& model, const Reason& reason) {
  const auto parts = std::visit(
      [](const auto& kind) {
        return std::make_shared<Parts>(kind, Settings{}, EngineChoice::optimized);
      },
      model);
  parts->first = std::make_shared<UnbuiltEngine>(*parts->semiring, reason);
  Solver solver;
  solver.parts_ = parts;
  return solver;
}

Checked<WeightAnswer> Solver::unchecked_weight(const Word& word, Precision precision) const {
  if (const auto symbols = parts_->encoded(word)) return unchecked_weight(*symbols, precision);
  return parts_->unchecked(answer_with(semiring().zero()),
                           [&](const Engine& engine) { return engine.weight(word, precision); });
}

void Solver::check(const Word& word, Checked<WeightAnswer>& weighed) const {
  if (const auto symbols = parts_->encoded(word)) return check(*symbols, weighed);
  parts_->check(
      word, weighed, [&](const Engine& engine) { return engine.weight(word, Precision::quick); },
      [](auto /*fast*/, auto /*literal*/) { return std::optional<std::string>(); },
      [&](const Certifier& certifier, const WeightAnswer& answer) {
        return certifier.weight(word, answer);
      });
}

Checked<WeightAnswer> Solver::weight(const Word& word) const {
  Checked<WeightAnswer> weighed = unchecked_weight(word, Precision::quick);
  check(word, weighed);
  return weighed;
}

Checked<ParseAnswer> Solver::parse(const Word& word, std::size_t n) const {
  if (const auto symbols = parts_->encoded(word)) return parse(*symbols, n);
  if (!parts_->settings.approx.empty()) {
    throw InputError("an approximation has runs of its own: convert the file, and parse with that");
  }
  const auto ask = [&](const Engine& engine) { return engine.parse(word, n); };
  Checked<ParseAnswer> parsed = parts_->unchecked(ParseAnswer{}, ask);
  const auto fault_of = [&](auto fast, auto literal) {
    const Replay& replay = parts_->replay.value();
    std::optional<std::string> fault = replay.fault(fast, word, n);
    if (!fault) fault = replay.fault(literal, word, n);
    return fault ? fault : contradiction_by(replay.order(), fast, literal);
  };
  parts_->check(word, parsed, ask, fault_of,
                [&](const Certifier& certifier, const ParseAnswer& answer) {
                  return certifier.parse(word, n, answer);
                });
  return parsed;
}

std::optional<optimized::Language> Solver::language(const std::vector<Symbol>& alphabet) const {
  return parts_->first->support(alphabet);
}

std::shared_ptr<const Model> Solver::model() const {
  return parts_->settings.approx.empty() ? parts_->shared_model : nullptr;
}
EngineChoice Solver::engine() const { return parts_->choice; }

const Limits& Solver::limits() const { return parts_->settings.limits; }

std::size_t Solver::size() const { return parts_->size; }

const std::set<Symbol>& Solver::alphabet() const { return parts_->alphabet; }
const std::optional<CharacterClasses>& Solver::characters() const { return parts_->characters; }

const AnySemiring& Solver::semiring() const { return *parts_->semiring; }
const std::vector<std::string>& Solver::notes() const { return parts_->notes; }

}  // namespace stomata::analysis
