#pragma once

#include <functional>

#include "stomata/properties/oracle/grading.hpp"

namespace stomata::properties::oracle {

struct Failure {
  Exam exam;
  Fault fault;
  std::string err{};
  bool minimal = false;  ///< Shrinking ran to its end.

  /// The one at fault, or else the first.
  [[nodiscard]] const Question& question() const {
    return exam.questions[fault.question.value_or(0)];
  }
};

/// Calls the program once, and grades it.
using Sitting = std::function<Grade(const Exam&)>;

/// A smaller exam of the same syllabus with the same kind of fault. Calls are dear, so the boldest
/// cuts come first, one call tries many words, and no call is made twice or starts after `seconds`.
[[nodiscard]] Failure shrink(Failure failure, const Examiner& examiner, const Sitting& sit,
                             double seconds);

}  // namespace stomata::properties::oracle
