#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "stomata/properties/oracle/dialect.hpp"

namespace stomata::analysis {
struct Suite;
}

namespace stomata::properties::oracle {

struct Question {
  Word word;
  std::vector<std::string> weights{};  ///< The word's weight, or those of its best runs.
  bool accepted = false;
  std::string dispute{};  ///< How the reference contradicts this answer, if it does.
};

/// What one call of the program gets, and what it should answer.
struct TestCase {
  Instance source;  ///< What was written, with the words of the questions.
  Files files{};
  std::vector<Question> questions{};       ///< Not empty; the shortest word first.
  std::shared_ptr<const Model> written{};  ///< The files as they read back.
};

/// Makes test cases. The expected answers are exact, and are computed from the files as they read
/// back, so nothing that a format rounds or normalises can count against a program.
class TestMaker {
 public:
  /// Stores the files, and reads them in that semiring.
  using Reader = std::function<Instance(const Files&, const std::string& semiring)>;

  /// `plan` must have been through `settle`.
  TestMaker(TestPlan plan, Reader read);

  /// Depends only on the plan and the two numbers. Throws InputError if the plan seems to
  /// have no instance.
  [[nodiscard]] TestCase draw(std::uint64_t seed, std::size_t case_number) const;

  /// The test case for an instance that has been through `conform`, on those of its words that use
  /// only its symbols. Nothing if none of them has an exact answer. Throws InputError if the format
  /// cannot express the model. `checked` says whether the reference is asked too.
  [[nodiscard]] std::optional<TestCase> prepare(Instance instance, bool checked = true) const;

  [[nodiscard]] const TestPlan& syllabus() const { return plan_; }

 private:
  class Writing;

  /// The first cases go through a cover of the given model, and its near misses.
  [[nodiscard]] std::vector<Word> words_of_suite(std::size_t case_number) const;

  TestPlan plan_;
  Reader read_;
  std::shared_ptr<const Writing> given_;
  std::shared_ptr<const analysis::Suite> suite_;
};

/// The steps of a best run on the word; none if none is found.
[[nodiscard]] std::vector<std::uint32_t> best_run(const Instance& instance, const Word& word);

}  // namespace stomata::properties::oracle

#include "stomata/aliases/oracle_exam.hpp"
