#pragma once

#include <map>
#include <mutex>

#include "stomata/properties/campaigns/campaign.hpp"
#include "stomata/properties/oracle/shrinking.hpp"

namespace stomata::properties::oracle {

/// How far a program was seen to be right.
struct Attainment {
  std::size_t rules = 0;   ///< Or transitions, of the largest model with a run that it confirmed.
  std::size_t length = 0;  ///< Of the longest word with such a run.
  std::size_t trees = 0;   ///< Or lists of transitions, that were checked.
};

struct Result {
  Syllabus syllabus;
  std::uint64_t seed = 0;
  std::string shard{};
  bool tested = false;  ///< There was a program, not only a corpus to write.
  Report counts{};
  Attainment reached{};
  std::optional<Failure> failure{};
  std::string replay{};

  /// The program never confirmed a word that has a run.
  [[nodiscard]] bool unknown() const { return tested && !failure && counts.nontrivial == 0; }
};

/// One program's cases. Several threads may run them at once.
class Examination {
 public:
  using Program = std::function<Response(const Exam&)>;

  /// Without a program, only the engines are checked.
  Examination(Examiner examiner, Program program, double tolerance)
      : examiner_(std::move(examiner)), program_(std::move(program)), tolerance_(tolerance) {}

  /// `on_exam` sees the exam, unless the engines dispute its answers.
  [[nodiscard]] Report run_case(std::uint64_t seed, std::size_t number,
                                const std::function<void(const Exam&)>& on_exam = {});

  /// Sums up the cases that `counts` has, and shrinks its failure for up to `seconds`.
  [[nodiscard]] Result conclude(const Report& counts, std::uint64_t seed, double seconds) const;

 private:
  [[nodiscard]] Grade sit(const Exam& exam) const;

  Examiner examiner_;
  Program program_;
  double tolerance_;
  std::mutex mutex_;
  std::map<std::size_t, Attainment> reached_;
  std::map<std::size_t, Failure> failures_;
};

}  // namespace stomata::properties::oracle
