#include "stomata/optimized/chart/dense_sum.hpp"

#include <cfenv>

#include "stomata/optimized/chart/inside_chart.hpp"

namespace stomata::optimized {
namespace {

/// While it lives, this thread rounds in that direction, and flushes no small number to zero.
class Rounding {
 public:
  explicit Rounding(int direction) {
    std::fegetenv(&outer_);
    std::fesetenv(FE_DFL_ENV);
    std::fesetround(direction);
  }
  Rounding(const Rounding&) = delete;
  Rounding& operator=(const Rounding&) = delete;
  ~Rounding() { std::fesetenv(&outer_); }

 private:
  std::fenv_t outer_{};
};

struct Bound {
  double cell;
  std::int64_t exponent;
  std::size_t items;
};

Bound bound(const WordGrammar& grammar, const std::vector<double>& weights, int direction,
            Budget& budget) {
  const Rounding rounding(direction);
  const InsideChart<SumOfProducts> chart(grammar, weights, budget);
  return {chart.goal(), chart.exponent(), chart.items()};
}

}  // namespace

DenseSum::DenseSum(const SpanGrammar& grammar, const Weights& weights, Budget& budget)
    : grammar_(grammar), weights_(weights) {
  if (!grammar.circuit) return;
  for (const Wide& value : wide_sums(*grammar.circuit, weights, budget)) {
    low_.push_back(value.double_below());
    high_.push_back(value.double_above());
  }
}

bool DenseSum::sum(Input word, Budget& budget, Findings& findings) const {
  if (low_.empty() || !grammar_.suits(word.size(), sizeof(double), budget.limits())) return false;
  const WordGrammar grammar(grammar_, word, budget);
  const Bound high = bound(grammar, high_, FE_UPWARD, budget);
  findings.levels = {{"chart", high.items}};
  if (high.cell == 0) {
    findings.sum = {weights_.semiring().zero().show()};
    return true;
  }
  if (!std::isfinite(high.cell)) return false;
  const Bound low = bound(grammar, low_, FE_DOWNWARD, budget);
  const auto shift = std::clamp<std::int64_t>(high.exponent - low.exponent, -4000, 4000);
  const long double above =
      std::ldexp(static_cast<long double>(high.cell), static_cast<int>(shift));
  const auto error = static_cast<double>((above - low.cell) / (above + low.cell));
  findings.sum = wide_answer(Wide::scaled((above + low.cell) / 2, low.exponent, error), weights_);
  return findings.sum.has_value();
}

}  // namespace stomata::optimized
