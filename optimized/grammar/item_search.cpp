#include "stomata/optimized/grammar/item_search.hpp"

#include "stomata/optimized/grammar/preorder.hpp"
#include "stomata/optimized/storage/strategies.hpp"

namespace stomata::optimized {
namespace {

/// For each nonterminal, its class under the chain's relabellings.
std::vector<Id> classes_under(const Chain& chain, const Grammar& grammar) {
  std::vector<Id> classes(grammar.nonterminals.size());
  std::iota(classes.begin(), classes.end(), 0);
  if (chain.empty()) return classes;
  std::vector<Symbol> names = grammar.nonterminals;
  for (const StrategyDescription& strategy : chain) {
    const std::vector<Id> image = relabel(names, strategy);
    for (Id& own : classes) own = image[own];
  }
  return classes;
}

OrderedForest goal_forest(const FineChart& chart, Budget& budget) {
  const Id goal = chart.goal();
  return {chart.forest(), std::span(&goal, goal == kNone ? 0 : 1), budget};
}

void record(const FineChart& chart, Findings& findings) {
  findings.levels.back().items += chart.forest().nodes();
  findings.levels.back().pruned += chart.pruned();
}

}  // namespace

ItemSearch::ItemSearch(const Grammar& grammar, const Settings& settings, const Weights& weights)
    : grammar_(grammar),
      weights_(weights),
      classes_(classes_under(settings.via, grammar)),
      thresholds_(settings.limits.thresholds) {
  for (const StrategyDescription& strategy : settings.via) {
    if (strategy.name == "relabel") coarse_name_ = "relabel ; cf";
  }
}

const FineGrammar& ItemSearch::fine(bool weighted, Budget& budget) const {
  return (weighted ? weighted_ : unweighted_).get([&] {
    return FineGrammar(binarize(grammar_, weights_), weights_,
                       weighted ? thresholds_.dearest_rule : 0, classes_, budget);
  });
}

std::unique_ptr<CoarseChart> ItemSearch::coarse_chart(const FineGrammar& grammar, Input word,
                                                      Budget& budget, Findings& findings) const {
  std::unique_ptr<CoarseChart> chart;
  findings.levels.clear();
  if (CoarseChart::suits(grammar.split, word.size(), budget.limits())) {
    chart = std::make_unique<CoarseChart>(grammar.split, word, budget);
    findings.levels.push_back({coarse_name_, chart->items()});
  }
  findings.levels.push_back({"grammar"});
  return chart;
}

OrderedForest ItemSearch::whole_forest(Input word, Budget& budget, Findings& findings) const {
  return forest_or_sum(word, false, budget, findings).value();
}

void ItemSearch::real_sum(Input word, Budget& budget, Findings& findings) const {
  if (const auto forest = forest_or_sum(word, true, budget, findings))
    findings.take_sum(*forest, weights_, budget);
}

std::optional<OrderedForest> ItemSearch::forest_or_sum(Input word, bool may_sum, Budget& budget,
                                                       Findings& findings) const {
  const FineGrammar& grammar = fine(false, budget);
  const auto coarse = coarse_chart(grammar, word, budget, findings);
  if (coarse && coarse->best() == kImpossible) return OrderedForest(Forest(budget), budget);
  if (coarse) coarse->reach(kImpossible);
  FineChart chart(grammar, coarse.get(), word, kImpossible, budget);
  while (chart.next() != kImpossible) {
    chart.advance();
    if (!may_sum || chart.forest().edges().size() <= thresholds_.many_edges) continue;
    may_sum = false;
    const TupleSum& tuples = tuples_.get(
        [&] { return TupleSum(binarize(grammar_, weights_), grammar, weights_, budget); });
    if (tuples.sum(word, coarse.get(), budget, findings)) return std::nullopt;
  }
  record(chart, findings);
  return goal_forest(chart, budget);
}

// Raises the threshold until the n-th derivation found beats everything that was left out.
bool ItemSearch::best(Input word, std::size_t n, bool give_way_to_ties, Budget& budget,
                      Findings& findings) const {
  const FineGrammar& grammar = fine(true, budget);
  const auto coarse = coarse_chart(grammar, word, budget, findings);
  if (coarse && coarse->best() == kImpossible) return true;
  const auto largest = static_cast<Cost>(thresholds_.largest_cost);
  auto step = static_cast<Cost>(thresholds_.cost_step);
  Cost threshold = coarse ? coarse->best() + step : largest;
  std::size_t previous_items = 0;
  double nth = HUGE_VAL;  // The n-th derivation found so far costs no more.
  for (int reaches = 0; threshold <= largest;) {
    // Only a chart without a horizon can show that there are fewer than n.
    if (coarse && coarse->horizon() <= threshold)
      coarse->reach(++reaches > 3 ? kImpossible : threshold);
    FineChart chart(grammar, coarse.get(), word, threshold, budget);
    // Extraction reads the whole forest, so it is tried only when the forest has doubled.
    std::size_t next_try = 0;
    for (bool last = false; !last;) {
      while (
          chart.next() != kImpossible && chart.next() < nth &&
          (chart.goal() == kNone || nth != HUGE_VAL || chart.forest().edges().size() < next_try)) {
        chart.advance();
        if (give_way_to_ties &&
            chart.forest().has_many_edges(4 * std::size_t{chart.forest().nodes()}))
          return false;
      }
      next_try = 2 * chart.forest().edges().size();
      BestRuns best = best_runs(goal_forest(chart, budget), weights_, n, budget);
      if (best.runs.size() == n) nth = grammar.units_above(best.last_cost);
      if (best.runs.size() >= findings.best.runs.size())
        findings.best = in_preorder(grammar_, std::move(best), Children::as_listed);
      last = chart.next() == kImpossible || nth <= chart.next();
    }
    record(chart, findings);
    if (nth <= chart.horizon()) return true;
    // Work is lost at each restart, so the step grows until the work at least doubles.
    if (chart.forest().nodes() < 2 * previous_items) step *= 2;
    previous_items = chart.forest().nodes();
    threshold = std::max(chart.horizon(),
                         static_cast<Cost>(std::min<double>(threshold + step, std::ceil(nth))));
  }
  return false;
}

}  // namespace stomata::optimized
