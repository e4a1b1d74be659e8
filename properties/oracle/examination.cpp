#include "stomata/properties/oracle/examination.hpp"

namespace stomata::properties::oracle {

Grade Examination::sit(const Exam& exam) const {
  for (std::size_t i = 0; i < exam.questions.size(); ++i) {
    const std::string& dispute = exam.questions[i].dispute;
    if (dispute.empty()) continue;
    return {{{FaultKind::engines, "stomata's own engines disagree: " + dispute, i}}};
  }
  if (!program_) return {.confirmed = 1};
  return grade(exam, program_(exam), examiner_.syllabus(), tolerance_);
}

Report Examination::run_case(std::uint64_t seed, std::size_t number,
                             const std::function<void(const Exam&)>& on_exam) {
  const Exam exam = examiner_.draw(seed, number);
  const Grade result = sit(exam);
  const bool failed = !result.faults.empty();
  if (on_exam && !(failed && result.faults.front().kind == FaultKind::engines)) on_exam(exam);
  const std::lock_guard lock(mutex_);
  if (failed) {
    failures_.emplace(number, Failure{exam, result.faults.front(), result.err});
    return {.cases = 1, .counterexample = Counterexample{.case_number = number}};
  }
  if (result.confirmed > 0)
    reached_[number] = {items_in(*exam.written), result.longest, result.trees};
  return {1, result.confirmed > 0 ? 1U : 0U, result.unknown > 0 ? 1U : 0U};
}

Result Examination::conclude(const Report& counts, std::uint64_t seed, double seconds) const {
  Result result{examiner_.syllabus(), seed, "", bool(program_), counts};
  const std::size_t end = counts.counterexample ? counts.counterexample->case_number : SIZE_MAX;
  for (const auto& [number, one] : reached_) {
    if (number > end) break;
    Attainment& all = result.reached;
    all = {std::max(all.rules, one.rules), std::max(all.length, one.length), all.trees + one.trees};
  }
  if (counts.counterexample)
    result.failure = shrink(
        failures_.at(end), examiner_, [this](const Exam& exam) { return sit(exam); }, seconds);
  return result;
}

}  // namespace stomata::properties::oracle
