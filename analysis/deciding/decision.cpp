#include "stomata/analysis/deciding/decision.hpp"

#include <fmt/core.h>

#include "stomata/analysis/deciding/search.hpp"
#include "stomata/analysis/proofs/attempt.hpp"
#include "stomata/reference/all_words/proofs.hpp"
#include "stomata/reference/certificates/weighing.hpp"
#include "stomata/reference/certificates/words.hpp"

namespace stomata::deciding {
namespace {

using certificates::Rejected;
using certificates::Subject;

void require_operands(Question question, std::size_t count) {
  if (question == Question::disjoint ? count >= 2 : count == 1) return;
  throw InputError(fmt::format("{} is asked of {}, but there {}",
                               kQuestionNames.at(static_cast<std::size_t>(question)),
                               question == Question::disjoint ? "two models or more" : "one model",
                               count == 1 ? "is one" : fmt::format("are {}", count)));
}

void check_witness(Question question, const std::vector<const Subject*>& subjects,
                   const Witness& witness) {
  const bool two = question == Question::unambiguous;
  if (witness.runs.size() != (two ? 2 : subjects.size()))
    throw Rejected("the witness has too few runs or too many");
  if (two && witness.runs[0].steps == witness.runs[1].steps) throw Rejected("the two runs are one");
  for (std::size_t i = 0; i < witness.runs.size(); ++i) {
    const Subject& subject = *subjects[two ? 0 : i];
    const Weight weight = weight_of_run(subject, witness.word, witness.runs[i].steps);
    certificates::require_stated(subject.semiring(), witness.runs[i].weight, {weight});
    if (question == Question::disjoint && weight == subject.semiring().zero())
      throw Rejected("a run of the witness weighs zero");
  }
}

}  // namespace

Operand::Operand(std::shared_ptr<const Model> given, const Chain& approx, const Limits& limits)
    : model(given) {
  if (!approx.empty()) {
    model = std::make_shared<const Model>(
        analysis::approximated(*given, approx, limits, [](auto /*kind*/, auto /*text*/) {}));
    const auto* automaton = std::get_if<AutomatonDescription>(given.get());
    certifiable = std::holds_alternative<AutomatonDescription>(*model) &&
                  (automaton == nullptr || !automaton->storage.declarations);
  }
  subject = certifiable ? std::make_shared<Subject>(std::move(given), approx, true)
                        : std::make_shared<Subject>(model, Chain{});
}

void check_decision(Question question, const std::vector<const Subject*>& subjects,
                    const Decision& decision) {
  require_operands(question, subjects.size());
  if (decision.verdict == Verdict::refuted && decision.witness)
    return check_witness(question, subjects, *decision.witness);
  if (decision.verdict != Verdict::proved || !decision.proof)
    throw Rejected("the verdict has no evidence");
  const auto& [abstractions, disjointness, unambiguity] = *decision.proof;
  if (question == Question::unambiguous && !unambiguity) return check_pairs_of_runs(*subjects[0]);
  if (abstractions.size() != subjects.size() ||
      (question != Question::unambiguous && !disjointness))
    throw Rejected("the proof is for another question, or for other models");
  std::vector<Grammar> grammars;
  for (std::size_t i = 0; i < subjects.size(); ++i)
    grammars.push_back(grammar_of(*subjects[i], abstractions[i], question != Question::disjoint));
  if (question != Question::unambiguous)
    return certificates::check_disjoint(grammars, disjointness.value());
  const std::set<Symbol> symbols = symbols_of(subjects[0]->model());
  certificates::check_unambiguous(
      certificates::cfg_of(grammars[0], {symbols.begin(), symbols.end()}), unambiguity.value());
}

Decision decide(Question question, const std::vector<Operand>& operands, const Limits& limits) {
  constexpr double kStepsToCheck = 1e8;
  require_operands(question, operands.size());
  Decision decision;
  std::string obstacle = "neither a proof nor a witness was found; more effort may find one";
  try {
    const Deadline deadline(Deadline::in(limits.seconds));
    if (question == Question::unambiguous) {
      decide_unambiguous(operands[0], limits, decision);
    } else {
      decide_disjoint(operands, question == Question::empty, limits, decision);
    }
    // No proof is announced that the checker rejects.
    std::vector<const Subject*> subjects;
    subjects.reserve(operands.size());
    for (const Operand& operand : operands) subjects.push_back(operand.subject.get());
    if (decision.proof) {
      analysis::attempt(kStepsToCheck * limits.effort, limits, [&](Budget& /*budget*/) {
        check_decision(question, subjects, decision);
        return true;
      });
    }
  } catch (const Rejected& fault) {
    throw std::logic_error(
        std::string("the checker rejects a proof, which is a fault in stomata: ") + fault.what());
  } catch (const Overdue&) {
    if (Deadline::passed()) throw;
    obstacle = fmt::format("the time limit of {} s was reached", limits.seconds);
  } catch (const GaveUp& limit) {
    obstacle = limit.what();
  } catch (const std::bad_alloc&) {
    obstacle = Reason::no_memory();
  }
  if (decision.verdict == Verdict::unknown) {
    decision.method = "none";
    decision.reason = obstacle;
  }
  return decision;
}

}  // namespace stomata::deciding
