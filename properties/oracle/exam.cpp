#include "stomata/properties/oracle/exam.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/answers/solver.hpp"
#include "stomata/analysis/words/suite.hpp"
#include "stomata/formats/export.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/oracle/instances.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties::oracle {
namespace {

constexpr int kAttempts = 2000;
constexpr int kAttemptsAtSize = 30;
constexpr int kAttemptsAtWords = 5;
/// Beyond these, the reference would spend its steps and give up.
constexpr std::size_t kLongestChecked = 12;
constexpr std::size_t kLargestChecked = 1000;
constexpr Limits kLimitsOfAGivenModel{.seconds = kNoClock, .effort = 0.01, .steps = 1'000'000'000};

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

}  // namespace

/// A model's files, and the engines for what they read back as. The optimized engine alone decides
/// which words are asked, and its limits are steps: a seed must give the same test on every
/// machine.
class TestMaker::Writing {
 public:
  Writing(Files own, Model model, const Limits& limits)
      : files(std::move(own)),
        written(std::make_shared<const Model>(std::move(model))),
        solver(written, {.limits = limits}) {}

  [[nodiscard]] std::optional<Question> question(const Word& word, std::size_t n,
                                                 bool checked) const {
    const auto known = [&](const Symbol& symbol) { return solver.alphabet().contains(symbol); };
    if (!std::ranges::all_of(symbols_for(solver.characters(), word), known)) return std::nullopt;
    checked = checked && word.size() <= kLongestChecked && solver.size() <= kLargestChecked;
    if (n == 0)
      return ask(word, checked,
                 [&](const analysis::Solver& one) { return one.weight(word).answer; });
    return ask(word, checked,
               [&](const analysis::Solver& one) { return one.parse(word, n).answer; });
  }

  Files files;
  std::shared_ptr<const Model> written;
  analysis::Solver solver;

 private:
  template <class Ask>
  [[nodiscard]] std::optional<Question> ask(const Word& word, bool checked,
                                            const Ask& answer_by) const {
    using Answer = decltype(answer_by(solver));
    const Answer fast = answer_by(solver);
    if (fast.status != Status::exact) return std::nullopt;
    Question question{word};
    note(question, solver.semiring(), fast);
    if (!checked) return question;
    std::call_once(reference_made_, [&] {
      reference_.emplace(written, Settings{.limits = kQuickReferenceLimits},
                         analysis::EngineChoice::reference);
    });
    const Answer literal = answer_by(reference_.value());
    question.dispute =
        analysis::contradiction(solver.semiring(),
                                analysis::NamedAnswer<Answer>{"the optimized engine", fast},
                                analysis::NamedAnswer<Answer>{"the reference", literal})
            .value_or("");
    return question;
  }

  mutable std::once_flag reference_made_;
  mutable std::optional<analysis::Solver> reference_;
};

TestMaker::TestMaker(TestPlan plan, Reader read) : plan_(std::move(plan)), read_(std::move(read)) {
  if (!plan_.given) return;
  const auto& [model, own, is_fixed] = *plan_.given;
  const Files files = own.empty() ? files_of({model}, plan_.dialect->format) : own;
  given_ = std::make_shared<const Writing>(
      files, own.empty() ? read_(files, plan_.semiring).model : model, kLimitsOfAGivenModel);
  try {
    suite_ = std::make_shared<const analysis::Suite>(
        suite_of(*given_->written, {}, given_->solver, {.near_misses = true}));
  } catch (const GaveUp&) {
    suite_ = std::make_shared<const analysis::Suite>();  // The random words remain.
  }
}

std::vector<Word> TestMaker::words_of_suite(std::size_t case_number) const {
  constexpr std::size_t kCasesOfTheSuite = 20;
  constexpr std::size_t kFewestOfTheSuite = 8;
  std::vector<Word> words;
  for (const std::vector<Word>* all : {&suite_->words, &suite_->near_misses}) {
    const std::size_t share = std::max(kFewestOfTheSuite, all->size() / kCasesOfTheSuite + 1);
    for (std::size_t i = 0;
         case_number < kCasesOfTheSuite && i < share && case_number * share + i < all->size(); ++i)
      words.push_back((*all)[case_number * share + i]);
  }
  return words;
}

TestCase TestMaker::draw(std::uint64_t seed, std::size_t case_number) const {
  rc::Random random({seed, case_number, 0, 0});
  const int scale = gen::size_of_case(case_number);
  // A real grammar gets few cases, so its words grow sooner.
  const Size size = size_of_case(plan_, given_ ? 8 * case_number + 7 : case_number);
  std::string obstacle = given_ ? "no word with a run was found whose answer is exact"
                                : "none is free of all that is switched off, and small enough";
  for (int attempt = 0; attempt < (given_ ? kAttemptsAtWords : kAttempts); ++attempt) {
    Interruption::obey();
    // What is switched off may leave only smaller models, and a user's may have only longer words.
    const Size now = given_ ? Size{0, attempt == 0 ? size.length : plan_.longest_word}
                     : attempt < kAttemptsAtSize ? size
                                                 : size_of_case(plan_, 0);
    std::optional<Instance> instance =
        given_ ? Instance{plan_.given->model,
                          {},
                          words_near(given_->solver, now.length)(random.split(), scale).value()}
               : gen::sample(attempted_instance(plan_, now), random.split(), scale);
    if (!instance) continue;
    if (given_) std::ranges::copy(words_of_suite(case_number), std::back_inserter(instance->words));
    try {
      std::optional<TestCase> test = prepare(*instance);
      if (test && std::ranges::any_of(test->questions, &Question::accepted)) return *test;
    } catch (const InputError& error) {
      obstacle = error.what();
    }
  }
  if (given_) throw InputError(fmt::format("{}, up to {} symbols", obstacle, plan_.longest_word));
  throw InputError(
      fmt::format("found no instance for the format {}: {}", plan_.dialect->format, obstacle));
}

std::optional<TestCase> TestMaker::prepare(Instance instance, bool checked) const try {
  std::vector<Word> words = std::exchange(instance.words, {});
  std::erase_if(words, [&](const Word& word) { return word.size() > plan_.longest_word; });
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  std::ranges::stable_sort(words, {}, [](const Word& word) { return word.size(); });

  std::shared_ptr<const Writing> paper = given_;
  if (!given_ || instance.model != plan_.given->model) {
    if (given_ && plan_.given->is_fixed) return std::nullopt;
    Files files = files_of(instance, plan_.dialect->format);
    Instance written = read_(files, plan_.semiring);
    // A writer may add rules or transitions of its own.
    if (!has_only(written, plan_.allowed)) return std::nullopt;
    paper = std::make_shared<const Writing>(std::move(files), std::move(written.model),
                                            given_ ? kLimitsOfAGivenModel : kLimitsOfADrawnModel);
  }
  TestCase test{std::move(instance), paper->files, {}, paper->written};
  for (const Word& word : words) {
    if (std::optional<Question> question = paper->question(word, plan_.n, checked)) {
      test.questions.push_back(std::move(*question));
      test.source.words.push_back(word);
    }
  }
  if (test.questions.empty()) return std::nullopt;
  return test;
} catch (const GaveUp&) {
  return std::nullopt;
}

std::vector<std::uint32_t> best_run(const Instance& instance, const Word& word) {
  const ParseAnswer answer = analysis::Solver(std::make_shared<const Model>(instance.model),
                                              {.limits = kLimitsOfAGivenModel})
                                 .parse(word, 1)
                                 .answer;
  return answer.runs.empty() ? std::vector<std::uint32_t>{} : answer.runs.front().steps;
}

}  // namespace stomata::properties::oracle
