#include <fmt/core.h>

#include "stomata/optimized/coarse_to_fine/hierarchy.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/properties/white_box/white_box.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::properties {
namespace {

using optimized::BinaryGrammar;
using optimized::Cost;
using optimized::Id;
using optimized::kImpossible;

/// The inside and outside costs of a split grammar, by applying everything everywhere.
class PlainChart {
 public:
  PlainChart(const optimized::SplitGrammar& grammar, const std::vector<Id>& word)
      : places_(optimized::count(word) + 1),
        inside_(cell(grammar.spans.symbols, 0, 0), kImpossible),
        outside_(inside_) {
    for (Id i = 0; i < places_; ++i) {
      inside_[cell(grammar.first_symbol[BinaryGrammar::kEmpty], i, i)] = 0;
      if (i > 0)
        inside_[cell(grammar.first_symbol[BinaryGrammar::preterminal(word[i - 1])], i - 1, i)] = 0;
    }
    outside_[cell(grammar.first_symbol[BinaryGrammar::kGoal], 0, places_ - 1)] = 0;
    lower_to_fixed_point([&](auto lower) {
      for (Id i = 0; i < places_; ++i) {
        for (Id j = i; j < places_; ++j) apply(grammar, i, j, lower);
      }
    });
  }

  [[nodiscard]] Cost inside(Id symbol, Id i, Id j) const { return inside_[cell(symbol, i, j)]; }
  [[nodiscard]] Cost through(Id symbol, Id i, Id j) const {
    return inside(symbol, i, j) + outside_[cell(symbol, i, j)];
  }

 private:
  [[nodiscard]] std::size_t cell(Id symbol, Id i, Id j) const {
    return (std::size_t{symbol} * places_ + i) * places_ + j;
  }

  template <class Lower>
  void apply(const optimized::SplitGrammar& grammar, Id i, Id j, Lower lower) {
    for (const auto& [head, first, second, label] : grammar.spans.productions) {
      const Cost cost = grammar.costs[label];
      for (Id k = second == optimized::kNone ? j : i; k <= j; ++k) {
        const std::size_t left = cell(first, i, k);
        const std::size_t right =
            cell(second == optimized::kNone ? BinaryGrammar::kEmpty : second, k, j);
        lower(inside_[cell(head, i, j)], cost + inside_[left] + inside_[right]);
        lower(outside_[left], cost + outside_[cell(head, i, j)] + inside_[right]);
        if (second == optimized::kNone) continue;
        lower(outside_[right], cost + outside_[cell(head, i, j)] + inside_[left]);
      }
    }
  }

  Id places_;
  std::vector<Cost> inside_;
  std::vector<Cost> outside_;
};

bool is_right(const optimized::CoarseChart& chart, const PlainChart& plain, Id symbol, Id i, Id j) {
  const Cost inside = chart.inside(symbol, i, j);
  const Cost through = inside + chart.outside(symbol, i, j);
  const Cost truly = plain.through(symbol, i, j);
  // Symbols that the goal cannot use may be left out.
  if (inside != plain.inside(symbol, i, j) && (inside != kImpossible || truly != kImpossible))
    return false;
  return truly < chart.horizon() ? through == truly : through >= truly;
}

/// With a horizon near the best derivation, then farther, then with none.
std::optional<std::string> coarse_fault(const optimized::SplitGrammar& grammar,
                                        const std::vector<Id>& word,
                                        optimized::CoarseChart& chart) {
  const PlainChart plain(grammar, word);
  for (const Cost bound : {chart.best(), 1.25F * chart.best(), kImpossible}) {
    chart.reach(bound);
    if (chart.horizon() < bound) return "the horizon is too near";
    std::size_t items = 0;
    for (Id symbol = 0; symbol < grammar.spans.symbols; ++symbol) {
      for (Id i = 0; i <= word.size(); ++i) {
        for (Id j = i; j <= word.size(); ++j) {
          if (!is_right(chart, plain, symbol, i, j))
            return fmt::format("the coarse chart is wrong from {} to {}", i, j);
          items += i == j || chart.inside(symbol, i, j) == kImpossible ? 0 : 1;
        }
      }
    }
    if (items != chart.items()) return "the coarse items are miscounted";
  }
  return std::nullopt;
}

/// For a CFG, A* within the best coarse cost must reach the goal, by useful items alone.
std::optional<std::string> fine_fault(const optimized::FineGrammar& grammar,
                                      const std::vector<Id>& word,
                                      const optimized::Estimator* coarse, Cost best,
                                      Budget& budget) {
  optimized::FineChart chart(grammar, coarse, word, best, budget);
  while (chart.next() != kImpossible) {
    if (chart.next() != best) return "an item is estimated below the best derivation";
    chart.advance();
  }
  const Id goal = chart.goal();
  if (goal == optimized::kNone) return "no derivation costs what the best coarse one does";
  if (optimized::OrderedForest(chart.forest(), std::span(&goal, 1), budget).nodes() !=
      chart.forest().nodes())
    return "an item is built that no derivation uses";
  if (chart.horizon() <= best) return "a best derivation is said to be pruned";
  return std::nullopt;
}

/// Copies of a CFG as levels pass on perfect estimates, whether or not the coarsest is a chart.
std::optional<std::string> levels_fault(const optimized::Hierarchy& copies,
                                        const std::vector<Id>& word, Cost best, Budget& budget) {
  optimized::SearchResult findings;
  optimized::CoarseLevels coarse(copies, true, word, budget, findings);
  const optimized::Estimator* estimator = coarse.estimator(best);
  const std::vector<LevelStats>& levels = findings.levels;
  if (!coarse.run() || levels.size() != 4 || levels[2].items == 0 ||
      levels[1].items != levels[2].items || levels[1].pruned != levels[2].pruned)
    return "equal levels do not build and prune the same items";
  return fine_fault(copies.levels.front(), word, estimator, best, budget);
}

}  // namespace

Verdict estimates_hold(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  const optimized::Weights weights = rule_weights(grammar);
  const BinaryGrammar binary = binarize(grammar, weights);
  Budget preparation(kQuickOptimizedLimits);
  const optimized::Hierarchy hierarchy(grammar, weights, {}, instance.thresholds.dearest_rule,
                                       preparation);
  const optimized::Hierarchy copies(grammar, weights,
                                    Chain(3, strategy_of_kind(StrategyKind::relabel)),
                                    instance.thresholds.dearest_rule, preparation);
  const optimized::FineGrammar& fine = hierarchy.levels.front();
  const optimized::SplitGrammar& split = hierarchy.spans.value();
  const bool perfect = std::ranges::all_of(fine.fan_outs, [](Id fan_out) { return fan_out == 1; });
  const auto costs = [&](const BinaryGrammar::Rule& rule) {
    return weights.pruning_cost(rule.label) > 0;
  };
  if (std::ranges::any_of(binary.rules, costs) &&
      std::abs(std::ranges::max(fine.rule_costs) -
               static_cast<Cost>(instance.thresholds.dearest_rule)) > 1) {
    return Verdict::failed("the dearest rule does not have the cost that it should");
  }
  Verdict verdict;
  for (const Word& word : instance.words) {
    // Twice the word takes more than one vector.
    for (const std::size_t times : {1, 2}) {
      const std::vector<Id> once = input_for(grammar, word);
      std::vector<Id> input = once;
      if (times == 2) input.insert(input.end(), once.begin(), once.end());
      Limits limits = kQuickOptimizedLimits;
      limits.thresholds = instance.thresholds;
      Budget budget(limits);
      optimized::CoarseChart coarse(split, input, budget);
      std::optional<std::string> fault = coarse_fault(split, input, coarse);
      if (!fault && perfect && coarse.best() != kImpossible)
        fault = fine_fault(fine, input, &coarse, coarse.best(), budget);
      if (!fault && perfect && coarse.best() != kImpossible && times == 1)
        fault = levels_fault(copies, input, coarse.best(), budget);
      if (fault) return failed_on(word, (times == 1 ? "" : "taken twice, ") + *fault);
      verdict &= Verdict::held(coarse.best() != kImpossible);
    }
  }
  return verdict;
}

}  // namespace stomata::properties
