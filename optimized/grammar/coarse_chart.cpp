#include "stomata/optimized/grammar/coarse_chart.hpp"

#include <cmath>

namespace stomata::optimized {

CoarseChart::CoarseChart(const SplitGrammar& grammar, Input word, Budget& budget)
    : weights_(grammar.circuit_costs),
      budget_(budget),
      length_(count(word)),
      grammar_(grammar.spans, word, budget),
      inside_(grammar_, weights_, budget),
      outside_(grammar_.symbols, length_, kImpossible) {}

void CoarseChart::reach(Cost bound) {
  horizon_ = std::floor(bound) + 1;
  // What is known stays: it is only lowered.
  with_lanes<Cost>(budget_.thresholds(), [&]<class L>(L /*lanes*/) {
    for (Id width = length_; width > 0; --width) {
      if (width == length_)
        lower<L>(grammar_.renamed[BinaryGrammar::kGoal], width, 0,
                 L::cut(L::all(0), 1, kImpossible));
      take_steps_back<L>(width);
      for (Id head = 0; head < grammar_.symbols; ++head) {
        if (!outside_.has(head, width)) continue;
        for (Id start = 0; start <= length_ - width; start += L::kCount)
          split<L>(head, width, start);
      }
    }
  });
}

/// Lanes beyond the row must be kImpossible, and so leave the next row as it is.
template <class L>
void CoarseChart::lower(Id symbol, Id width, Id start, const typename L::Vector& costs) {
  if (!outside_.has(symbol, width)) {
    const Id cells = L::padded(length_ - width + 1);
    for (Id i = 0; i < cells; i += L::kCount) L::store(outside_.draft() + i, L::all(kImpossible));
    outside_.keep(symbol, width, cells);
  }
  Cost* const cells = outside_.writable(symbol, width) + start;
  L::store(cells, LeastCost<Cost>::plus(costs, L::load(cells)));
}

template <class L>
void CoarseChart::take_steps_back(Id width) {
  budget_.spend(grammar_.steps.size() / 4);
  for (std::size_t i = grammar_.steps.size(); i-- > 0;) {
    const Step& step = grammar_.steps[i];
    if (!outside_.has(step.target, width)) continue;
    for (Id start = 0; start <= length_ - width; start += L::kCount) {
      const auto above = L::load(outside_.row(step.target, width) + start) + weights_[step.weight];
      if (in_reach<L>(above + L::load(inside_.rows().row(step.source, width) + start)))
        lower<L>(step.source, width, start, above);
    }
  }
}

template <class L>
void CoarseChart::split(Id head, Id width, Id start) {
  const Rows<Cost>& inside = inside_.rows();
  const auto outside = L::load(outside_.row(head, width) + start);
  if (!in_reach<L>(outside + L::load(inside.row(head, width) + start))) return;
  for (const SpanGrammar::Pair& pair : grammar_.pairs[head]) {
    const auto [least, most] = inside_.splits(pair.left, pair.right, width);
    if (least > most) continue;
    budget_.spend(1 + (most - least) / 8);
    const auto above = outside + weights_[pair.weight];
    const auto left = [&](Id k) { return L::load(inside.row(pair.left, k) + start); };
    const auto right = [&](Id k) { return L::load(inside.row(pair.right, width - k) + start + k); };
    // Most pairs are out of reach at every split, which is quicker to see at once.
    auto best = L::all(kImpossible);
    for (int k = least; k <= most; ++k) best = LeastCost<Cost>::plus(best, left(k) + right(k));
    if (!in_reach<L>(above + best)) continue;
    for (int k = least; k <= most; ++k) {
      if (!in_reach<L>(above + left(k) + right(k))) continue;
      lower<L>(pair.left, k, start, above + right(k));
      lower<L>(pair.right, width - k, start + k, above + left(k));
    }
  }
}

}  // namespace stomata::optimized
