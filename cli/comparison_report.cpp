#include "stomata/cli/comparison_report.hpp"

namespace stomata::cli {
namespace {

constexpr std::size_t kMostShortest = 3;

}  // namespace

using properties::Difference;

void ComparisonReport::record(const properties::ComparedWord& word) {
  if (word.left.reference_status == Status::partial ||
      word.right.reference_status == Status::partial) {
    ++reference_partial;
  }
  if (word.rejected) return;
  if (++listed <= most_rows) rows.push_back(word);
  auto& first = shortest[word.difference];
  if (first.empty() || (first.size() < kMostShortest && first[0].word.size() == word.word.size())) {
    first.push_back(word);
  }
}

std::size_t ComparisonReport::count(Difference difference) const {
  const auto found = comparison.counts.find(difference);
  return found == comparison.counts.end() ? 0 : found->second;
}

std::size_t ComparisonReport::differing() const {
  return comparison.words - count(Difference::equal) - count(Difference::undecided);
}

Exit ComparisonReport::exit_code() const {
  const bool refuted = traits ? comparison.violation.has_value() : differing() > 0;
  return outcome(refuted || !comparison.disagreements.empty(), comparison.partial > 0);
}

}  // namespace stomata::cli
