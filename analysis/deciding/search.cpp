#include "stomata/analysis/deciding/search.hpp"

#include <cmath>
#include "stomata/analysis/proofs/attempt.hpp"
#include "stomata/reference/descriptions/declarations.hpp"

namespace stomata::deciding {
namespace {

analysis::Solver solver_of_runs(Model model, bool with_zero_runs, const Limits& limits) {
  const AnySemiring& semiring = semiring_of(model);
  for_each_weight(model, [&](std::string& weight) {
    weight = !with_zero_runs && !weight.empty() && semiring.read(weight) == semiring.zero()
                 ? "false"
                 : "";
  });
  std::visit([](auto& either) { either.semiring = kind_name(SemiringKind::boolean); }, model);
  return analysis::solver_for(model, {.limits = limits}, analysis::EngineChoice::optimized);
}

/// What it takes to start on a word, beside the steps that the engine counts.
constexpr std::size_t kStepsToStart = 300;

}  // namespace

std::vector<double> rounds_for(const Limits& limits) {
  const double last = 2.5e8 * limits.effort;
  std::vector<double> rounds{last};
  while (rounds.front() > 4e5) rounds.insert(rounds.begin(), rounds.front() / 4);
  return rounds;
}

Runs::Runs(const Operand& operand, bool with_zero_runs, const Limits& limits)
    : model_(operand.model),
      solver_(solver_of_runs(*model_, with_zero_runs, limits)),
      alphabet_(solver_.alphabet().begin(), solver_.alphabet().end()),
      language_(solver_.language(alphabet_).value()) {}

std::vector<Run> Runs::on(const Word& word, std::size_t n) {
  ParseAnswer answer = solver_.parse(word, n).answer;
  std::erase_if(answer.runs, [](const Run& run) { return run.weight == "false"; });
  has_gap = has_gap || (answer.status == Status::partial && answer.runs.size() < n);
  if (answer.runs.size() < n) return std::move(answer.runs);
  const auto* grammar = std::get_if<Grammar>(model_.get());
  const AnySemiring& semiring = semiring_of(*model_);
  for (Run& run : answer.runs) {
    Weight product = semiring.one();
    for (const std::uint32_t step : run.steps)
      product =
          product *
          semiring.read(grammar != nullptr
                            ? grammar->rules[step].weight
                            : std::get<AutomatonDescription>(*model_).transitions[step].weight);
    run.weight = product.show();
  }
  return std::move(answer.runs);
}

bool Runs::list(double steps, std::size_t longest,
                const std::function<bool(const Word&)>& is_witness) {
  // A listing that is cut off starts again, so it may take more than its share to end a word.
  return analysis::attempt(
             2 * steps, solver_.limits(),
             [&](Budget& budget) {
               const Deadline clock(HUGE_VAL);
               while (length_ <= longest && !has_listed_all() && clock.spent() < steps) {
                 budget.spend(kStepsToStart);
                 const std::optional<Letters> word = language_.word_at(length_, place_, budget);
                 if (word && is_witness(spell(*word, alphabet_))) return true;
                 place_ = word ? place_ + 1 : 0;
                 length_ += word ? 0 : 1;
               }
               return false;
             })
      .value_or(false);
}

bool Runs::probe(double steps, const std::function<bool(const Word&)>& is_witness) {
  // A gap among these words leaves none among the listed ones.
  const bool had_gap = has_gap;
  const auto found = analysis::attempt(steps, solver_.limits(), [&](Budget& budget) {
    while (const std::optional<Letters> word = language_.probe(budget)) {
      budget.spend(kStepsToStart);
      if (is_witness(spell(*word, alphabet_))) return true;
    }
    return false;
  });
  has_gap = had_gap;
  return found.value_or(false);
}

std::pair<Grammar, certificates::Abstraction> grammar_for(const Operand& operand,
                                                          bool with_zero_runs, double steps,
                                                          const Limits& limits) {
  using certificates::Abstraction;
  const auto* automaton = std::get_if<AutomatonDescription>(operand.model.get());
  const StorageKind kind = automaton != nullptr ? kind_of(automaton->storage) : StorageKind::finite;
  const bool sure = kind != StorageKind::tree_stack && kind != StorageKind::variables;
  const auto under = [&](Abstraction abstraction, double most) {
    return analysis::attempt(most, limits, [&](Budget& /*budget*/) {
      return grammar_of(*operand.subject, abstraction, with_zero_runs);
    });
  };
  if (auto own = under(Abstraction::none, sure ? HUGE_VAL : steps))
    return {std::move(*own), Abstraction::none};
  const Abstraction coarser =
      kind == StorageKind::tree_stack ? Abstraction::cf : Abstraction::control;
  auto coarse = under(coarser, HUGE_VAL);
  if (!coarse) throw GaveUp("the model's storage could not be approximated");
  return {std::move(*coarse), coarser};
}

std::vector<Chain> finite_strategies(const Model& model, const Limits& limits) {
  const auto* automaton = std::get_if<AutomatonDescription>(&model);
  std::vector<Chain> chains;
  if (automaton == nullptr || !automaton->storage.declarations) return chains;
  for (const auto& strategy : automaton->storage.declarations->strategies) {
    const Chain chain{{strategy.first}};
    try {
      const auto fits = analysis::attempt(HUGE_VAL, limits, [&](Budget& /*budget*/) {
        return optimized::why_not_total(automaton->storage, chain).empty() &&
               kind_of(analysis::approximation(model, chain, limits).storage) ==
                   StorageKind::finite;
      });
      if (fits == true) chains.push_back(chain);
    } catch (const InputError&) {
      // It does not apply after the strategies that the storage is under.
    }
  }
  return chains;
}

}  // namespace stomata::deciding
