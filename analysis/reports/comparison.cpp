#include "stomata/analysis/reports/comparison.hpp"

namespace stomata::analysis {

bool ComparisonReport::record(const ComparedWord& word) {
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

std::size_t ComparisonReport::count(Difference difference) const {
  const auto found = comparison.counts.find(difference);
  return found == comparison.counts.end() ? 0 : found->second;
}

void compare_into(ComparisonReport& report, const Solver& left, const Solver& right,
                  ComparisonOptions options,
                  const std::function<void(const ComparedWord&)>& on_row) {
  report.chars = report.chars || left.characters() || right.characters();
  report.corpus = options.corpus != nullptr;
  report.searched = !report.corpus && !options.up_to;
  options.approximation = report.traits.has_value();
  options.total = report.traits && report.traits->total;
  options.injective = report.traits && report.traits->injective;
  options.on_word = [&](const ComparedWord& word) {
    if (report.record(word) && on_row) on_row(word);
  };
  report.comparison = compare_languages(left, right, options);
}

}  // namespace stomata::analysis
