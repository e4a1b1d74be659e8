#include "stomata/analysis/answers/agreement.hpp"

#include <fmt/core.h>

namespace stomata::analysis {
namespace {

std::optional<std::string> exceeds(const AnySemiring& semiring, Testimony<WeightAnswer> bound,
                                   Testimony<WeightAnswer> whole) {
  if (whole.answer.status == Status::partial ||
      std::is_lteq(semiring.compare_shown(bound.answer.weight, whole.answer.weight))) {
    return std::nullopt;
  }
  return fmt::format("{} gives {}{}, but {} gives {}", bound.source, bound.answer.weight,
                     bound.answer.status == Status::partial ? " or better" : "", whole.source,
                     whole.answer.weight);
}

std::optional<std::string> exceeds(const AnySemiring& semiring, Testimony<ParseAnswer> bound,
                                   Testimony<ParseAnswer> whole) {
  if (whole.answer.status == Status::partial) return std::nullopt;
  const std::vector<Run>& found = bound.answer.runs;
  const std::vector<Run>& best = whole.answer.runs;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (i == best.size()) {
      return fmt::format("{} has a run number {}, of weight {}, but {} has none", bound.source,
                         i + 1, found[i].weight, whole.source);
    }
    if (std::is_gt(semiring.compare_shown(found[i].weight, best[i].weight))) {
      return fmt::format("run number {} weighs {} by {}, but {} by {}", i + 1, found[i].weight,
                         bound.source, best[i].weight, whole.source);
    }
  }
  if (!bound.answer.unbounded) return std::nullopt;
  return fmt::format("{} finds that runs improve without end, but {} lists the best", bound.source,
                     whole.source);
}

template <class Answer>
std::optional<std::string> either_exceeds(const AnySemiring& semiring, Testimony<Answer> a,
                                          Testimony<Answer> b) {
  std::optional<std::string> text = exceeds(semiring, a, b);
  return text ? text : exceeds(semiring, b, a);
}

}  // namespace

bool is_lack_of_memory(std::string_view reason) {
  return reason.find("memory") != std::string_view::npos;
}

bool is_zero(const AnySemiring& semiring, const WeightAnswer& answer) {
  return std::is_eq(semiring.compare_shown(answer.weight, semiring.zero().show()));
}

std::optional<std::string> contradiction(const AnySemiring& semiring, Testimony<WeightAnswer> a,
                                         Testimony<WeightAnswer> b) {
  return either_exceeds(semiring, a, b);
}

std::optional<std::string> contradiction(const AnySemiring& semiring, Testimony<ParseAnswer> a,
                                         Testimony<ParseAnswer> b) {
  return either_exceeds(semiring, a, b);
}

}  // namespace stomata::analysis
