#include "stomata/optimized/chart/dense_sum.hpp"

#include "stomata/optimized/chart/inside_chart.hpp"
#include "stomata/optimized/sums/real_sum.hpp"
#include "stomata/reference/limits/rounding.hpp"

namespace stomata::optimized {
namespace {

struct Bound {
  double cell;
  std::int64_t exponent;
  std::size_t items;
};

/// For each symbol of the word, a power of two that offsets the weight of the best rule that reads
/// it. Otherwise a span of rare terminals would underflow at the scale of a span of common ones.
std::vector<double> lifts(const WordGrammar& grammar, const std::vector<double>& weights) {
  constexpr int kMostBits = 200;
  std::vector<double> best(grammar.symbols);
  const auto note = [&](Id child, Id weight) {
    best[child] = std::max(best[child], weights[weight]);
  };
  for (const Step& step : grammar.steps) note(step.source, step.weight);
  for (Id head = 0; head < grammar.symbols; ++head) {
    for (const SpanGrammar::Pair& pair : grammar.pairs[head]) {
      note(pair.left, pair.weight);
      note(pair.right, pair.weight);
    }
  }
  std::vector<double> leaves;
  for (const Id symbol : grammar.word)
    leaves.push_back(std::ldexp(1.0, -std::clamp(std::ilogb(best[symbol]), -kMostBits, kMostBits)));
  return leaves;
}

Bound bound(const WordGrammar& grammar, const std::vector<double>& weights,
            const std::vector<double>& leaves, int direction, Budget& budget) {
  const Rounding rounding(direction);
  const InsideChart<SumOfProducts> chart(grammar, weights, budget, leaves);
  std::int64_t exponent = chart.exponent();
  for (const double leaf : leaves) exponent -= std::ilogb(leaf);
  return {chart.goal(), exponent, chart.items()};
}

}  // namespace

DenseSum::DenseSum(const SpanGrammar& grammar, const Weights& weights, Budget& budget)
    : grammar_(grammar), weights_(weights) {
  if (!grammar.circuit) return;
  for (const Wide& value : wide_sums(*grammar.circuit, weights, budget)) {
    low_.push_back(value.is_infinite() ? 0 : value.double_below());
    high_.push_back(value.is_infinite() ? 0 : value.double_above());
    infinities_.push_back(value.is_infinite() ? -1 : 0);
  }
  if (std::ranges::count(infinities_, -1.0F) == 0) infinities_.clear();
}

bool DenseSum::sum(Input word, Budget& budget, SearchResult& findings) const {
  if (low_.empty() || !grammar_.suits(word.size(), sizeof(double), budget.limits())) return false;
  const WordGrammar grammar(grammar_, word, budget);
  if (!infinities_.empty()) {
    // No weight is zero, so the sum diverges just if some derivation has an infinite one.
    const InsideChart<LeastCost<float>> chart(grammar, infinities_, budget);
    findings.levels = {{"chart", chart.items()}};
    if (chart.goal() < 0)
      return (findings.sum = wide_answer(Wide::infinite(), weights_)).has_value();
  }
  const std::vector<double> leaves = lifts(grammar, high_);
  const Bound high = bound(grammar, high_, leaves, FE_UPWARD, budget);
  findings.levels = {{"chart", high.items}};
  if (high.cell == 0) {
    findings.sum = {weights_.semiring().zero().show()};
    return true;
  }
  if (!std::isfinite(high.cell)) return false;
  const Bound low = bound(grammar, low_, leaves, FE_DOWNWARD, budget);
  const auto shift = std::clamp<std::int64_t>(high.exponent - low.exponent, -4000, 4000);
  const long double above =
      std::ldexp(static_cast<long double>(high.cell), static_cast<int>(shift));
  const auto error = static_cast<double>((above - low.cell) / (above + low.cell));
  findings.sum = wide_answer(Wide::scaled((above + low.cell) / 2, low.exponent, error), weights_);
  return findings.sum.has_value();
}

}  // namespace stomata::optimized
