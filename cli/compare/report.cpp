#include "stomata/cli/compare/report.hpp"

namespace stomata::cli {

bool ComparisonReport::record(const analysis::ComparedWord& word) {
  constexpr std::size_t kMostShortest = 3;
  if (word.left.reference_status == Status::partial ||
      word.right.reference_status == Status::partial) {
    ++reference_partial;
  }
  if (word.left.confirmed()) ++checked_left;
  if (word.right.confirmed()) ++checked_right;
  if (word.rejected && !corpus) return word.left.disagreement || word.right.disagreement;
  if (word.rejected) ++rejected;
  if (++listed <= most_rows) rows.push_back(word);
  auto& first = shortest[word.difference];
  if (!first.empty() && word.word.size() < first[0].word.size()) first.clear();
  if (first.empty() || (first.size() < kMostShortest && first[0].word.size() == word.word.size())) {
    first.push_back(word);
  }
  return true;
}

std::size_t ComparisonReport::count(analysis::Difference difference) const {
  const auto found = comparison.counts.find(difference);
  return found == comparison.counts.end() ? 0 : found->second;
}

Exit ComparisonReport::exit_code() const {
  using enum analysis::Conclusion;
  const analysis::Conclusion verdict = comparison.conclusion;
  return outcome(verdict == different || verdict == refuted || verdict == engines_disagree,
                 verdict == unknown);
}

}  // namespace stomata::cli
