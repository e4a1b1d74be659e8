#include "stomata/properties/oracle/exam.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/answers/solver.hpp"
#include "stomata/formats/export.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/oracle/instances.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties::oracle {
namespace {

constexpr int kAttempts = 2000;

analysis::Solver solver_of(const Instance& instance, analysis::EngineChoice engine) {
  const Settings settings{.limits = engine == analysis::EngineChoice::optimized
                                        ? kQuickOptimizedLimits
                                        : kQuickReferenceLimits};
  return std::visit([&](const auto& model) { return analysis::Solver(model, settings, engine); },
                    instance.model);
}

Files files_of(const Instance& instance, const std::string& format) {
  formats::Exported exported = formats::export_model(format, instance.model);
  Files files{{exported.suffix, std::move(exported.text)}};
  for (auto& one : exported.companions) files.push_back({one.suffix, std::move(one.text)});
  return files;
}

void note(Question& question, const AnySemiring& semiring, const WeightAnswer& answer) {
  question.weights = {answer.weight};
  question.accepted = !analysis::is_zero(semiring, answer);
}

void note(Question& question, const AnySemiring& semiring, const ParseAnswer& answer) {
  for (const Run& run : answer.runs) {
    if (!analysis::is_zero(semiring, {run.weight})) question.weights.push_back(run.weight);
  }
  question.accepted = !question.weights.empty();
}

/// The optimized engine alone decides which words are asked. The reference runs against a clock,
/// and a seed must give the same exam on every machine.
class Engines {
 public:
  explicit Engines(const Instance& instance)
      : optimized_(solver_of(instance, analysis::EngineChoice::optimized)),
        reference_(solver_of(instance, analysis::EngineChoice::reference)) {}

  [[nodiscard]] std::optional<Question> question(const Word& word, std::size_t n) const {
    const auto known = [&](const Symbol& symbol) { return optimized_.alphabet().contains(symbol); };
    if (!std::ranges::all_of(word, known)) return std::nullopt;
    if (n == 0)
      return ask(word, [&](const analysis::Solver& one) { return one.weight(word).answer; });
    return ask(word, [&](const analysis::Solver& one) { return one.parse(word, n).answer; });
  }

 private:
  template <class Ask>
  [[nodiscard]] std::optional<Question> ask(const Word& word, const Ask& answer_by) const {
    using Answer = decltype(answer_by(optimized_));
    const Answer fast = answer_by(optimized_);
    if (fast.status != Status::exact) return std::nullopt;
    const Answer literal = answer_by(reference_);
    const AnySemiring& semiring = optimized_.semiring();
    Question question{word};
    note(question, semiring, fast);
    question.dispute =
        analysis::contradiction(semiring, analysis::Testimony<Answer>{"the optimized engine", fast},
                                analysis::Testimony<Answer>{"the reference", literal})
            .value_or("");
    return question;
  }

  analysis::Solver optimized_;
  analysis::Solver reference_;
};

}  // namespace

Exam Examiner::draw(std::uint64_t seed, std::size_t case_number) const {
  Dice dice(rc::Random({seed, case_number, 0, 0}), static_cast<int>(case_number * 37 % 101));
  std::string obstacle = "none is free of all that is switched off";
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const std::optional<Instance> instance = try_instance(dice, syllabus_);
    if (!instance) continue;
    try {
      std::optional<Exam> exam = prepare(*instance);
      if (exam && std::ranges::any_of(exam->questions, &Question::accepted)) return *exam;
    } catch (const InputError& error) {
      obstacle = error.what();
    }
  }
  throw InputError(
      fmt::format("found no instance for the format {}: {}", syllabus_.dialect->format, obstacle));
}

std::optional<Exam> Examiner::prepare(Instance instance) const {
  std::vector<Word> words = std::exchange(instance.words, {});
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  std::ranges::stable_sort(words, {}, [](const Word& word) { return word.size(); });

  Exam exam{instance, files_of(instance, syllabus_.dialect->format)};
  const Instance written = read_(exam.files, syllabus_.semiring);
  // A writer may add rules or transitions of its own.
  if (!has_only(written, syllabus_.allowed)) return std::nullopt;
  try {
    const Engines engines(written);
    for (const Word& word : words) {
      if (std::optional<Question> question = engines.question(word, syllabus_.n)) {
        exam.questions.push_back(std::move(*question));
        exam.source.words.push_back(word);
      }
    }
  } catch (const GaveUp&) {
    return std::nullopt;
  }
  if (exam.questions.empty()) return std::nullopt;
  return exam;
}

std::vector<std::uint32_t> best_run(const Instance& instance, const Word& word) {
  const ParseAnswer answer =
      solver_of(instance, analysis::EngineChoice::optimized).parse(word, 1).answer;
  return answer.runs.empty() ? std::vector<std::uint32_t>{} : answer.runs.front().steps;
}

}  // namespace stomata::properties::oracle
