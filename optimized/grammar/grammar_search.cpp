#include "stomata/optimized/grammar/grammar_search.hpp"

#include <mutex>

#include "stomata/optimized/forest/sum.hpp"
#include "stomata/optimized/grammar/earley.hpp"
#include "stomata/optimized/grammar/fine_chart.hpp"
#include "stomata/optimized/storage/strategies.hpp"
#include "stomata/reference/descriptions/error.hpp"

namespace stomata::optimized {
namespace {

/// Beyond this, sums of Costs may be rounded.
constexpr Cost kLargestExactCost = 1U << 23U;
/// By how much the threshold rises in a round, in the units of FineGrammar.
constexpr Cost kThresholdStep = 3000;

/// Turns rules in postorder into preorder. With `by_text`, the postorder has each rule's children
/// as they stand in its component.
std::vector<Id> preorder(const Grammar& grammar, const std::vector<Id>& postorder, bool by_text) {
  // Each subtree is a linked list of places in `postorder`, so that joining them is cheap.
  struct Subtree {
    Id first;
    Id last;
  };
  std::vector<Id> next(postorder.size(), kNone);
  std::vector<Subtree> stack;
  std::vector<Subtree> children;
  for (Id i = 0; i < postorder.size(); ++i) {
    const Rule& rule = grammar.rules[postorder[i]];
    const std::size_t base = stack.size() - rule.children.size();
    children.assign(stack.begin() + static_cast<std::ptrdiff_t>(base), stack.end());
    std::size_t place = base;
    for (const Token& token : rule.components.front()) {
      if (by_text && !token.is_terminal()) children[token.child] = stack[place++];
    }
    Subtree tree{i, i};
    for (const Subtree& child : children) next[std::exchange(tree.last, child.last)] = child.first;
    stack.resize(base);
    stack.push_back(tree);
  }
  std::vector<Id> rules;
  rules.reserve(postorder.size());
  for (Id i = stack.back().first; i != kNone; i = next[i]) rules.push_back(postorder[i]);
  return rules;
}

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

class GrammarSearch final : public Search {
 public:
  GrammarSearch(const Grammar& grammar, const Settings& settings, const Weights& weights)
      : grammar_(grammar),
        weights_(weights),
        classes_(classes_under(settings.via, grammar)),
        chosen_(!settings.via.empty()) {
    if (is_context_free(grammar)) earley_.emplace(grammar, weights);
    for (const StrategyDescription& strategy : settings.via) {
      if (strategy.name == "relabel") coarse_name_ = "relabel ; cf";
    }
  }

  void sum(Input word, Budget& budget, Findings& findings) const override {
    const bool by_best = weights_.semiring().laws().selective && weights_.prunable();
    if (const auto forest = try_earley(word, by_best, budget, findings)) {
      findings.take(optimized::sum(*forest, weights_, budget));
    } else if (by_best) {
      best_by_estimate(word, 1, budget, findings);
    } else {
      findings.take(optimized::sum(whole_forest(word, budget, findings), weights_, budget));
    }
  }

  void best(Input word, std::size_t n, Budget& budget, Findings& findings) const override {
    if (const auto forest = try_earley(word, weights_.prunable(), budget, findings)) {
      take(best_runs(*forest, weights_, n, budget), true, findings);
    } else if (weights_.prunable()) {
      best_by_estimate(word, n, budget, findings);
    } else {
      take(best_runs(whole_forest(word, budget, findings), weights_, n, budget), false, findings);
    }
  }

 private:
  struct Lazy {
    std::once_flag once;
    std::optional<FineGrammar> grammar;
  };

  /// Built on first use: most context-free grammars never need it.
  const FineGrammar& fine(bool weighted) const {
    Lazy& lazy = weighted ? weighted_ : unweighted_;
    std::call_once(lazy.once, [&] {
      lazy.grammar.emplace(binarize(grammar_, weights_), weights_, weighted, classes_);
    });
    return lazy.grammar.value();
  }

  void take(BestRuns best, bool by_text, Findings& findings) const {
    for (std::vector<Id>& run : best.runs) run = preorder(grammar_, run, by_text);
    findings.best = std::move(best);
  }

  /// Earley's algorithm is best where a word has few analyses. With a dense forest, and only its
  /// best derivations wanted, the vectorised chart is.
  std::optional<OrderedForest> try_earley(Input word, bool may_prune, Budget& budget,
                                          Findings& findings) const {
    if (!earley_ || (chosen_ && may_prune)) return std::nullopt;
    const std::size_t cells = grammar_.rules.size() * word.size() * word.size();
    std::optional<Forest> forest =
        earley_->parse(word, may_prune ? 10'000 + cells / 32 : SIZE_MAX, budget);
    if (!forest && CoarseChart::too_large(fine(true).split, word.size(), budget.limits())) {
      forest = earley_->parse(word, SIZE_MAX, budget);
    }
    if (!forest) return std::nullopt;
    findings.levels = {{"earley", forest->nodes()}};
    return OrderedForest(*forest, budget);
  }

  /// Makes the coarse chart where it is worth having, and starts the statistics.
  std::unique_ptr<CoarseChart> coarse_chart(const FineGrammar& grammar, Input word, Budget& budget,
                                            Findings& findings) const {
    std::unique_ptr<CoarseChart> chart;
    findings.levels.clear();
    if (!CoarseChart::too_large(grammar.split, word.size(), budget.limits())) {
      chart = std::make_unique<CoarseChart>(grammar.split, word, budget);
      findings.levels.push_back({coarse_name_, chart->items()});
    }
    findings.levels.push_back({"grammar"});
    return chart;
  }

  static OrderedForest goal_forest(const FineChart& chart, Budget& budget) {
    const Id goal = chart.goal();
    return {chart.forest(), std::span(&goal, goal == kNone ? 0 : 1), budget};
  }

  static void record(const FineChart& chart, Findings& findings) {
    findings.levels.back().items += chart.forest().nodes();
    findings.levels.back().pruned += chart.pruned();
  }

  /// Every derivation. The coarse chart only drops the items that no derivation can use.
  OrderedForest whole_forest(Input word, Budget& budget, Findings& findings) const {
    const auto coarse = coarse_chart(fine(false), word, budget, findings);
    if (coarse && coarse->best() == kImpossible) return {Forest(budget), budget};
    FineChart chart(fine(false), coarse.get(), word, kImpossible, budget);
    while (chart.next() != kImpossible) chart.advance();
    record(chart, findings);
    return goal_forest(chart, budget);
  }

  /// Raises the threshold until the n-th derivation found beats everything that was left out.
  void best_by_estimate(Input word, std::size_t n, Budget& budget, Findings& findings) const {
    const FineGrammar& grammar = fine(true);
    const auto coarse = coarse_chart(grammar, word, budget, findings);
    if (coarse && coarse->best() == kImpossible) return;
    Cost threshold = coarse ? coarse->best() + kThresholdStep : kLargestExactCost;
    Cost step = kThresholdStep;
    std::size_t previous_items = 0;
    double nth = HUGE_VAL;  // What the n-th derivation found so far costs.
    while (threshold <= kLargestExactCost) {
      FineChart chart(grammar, coarse.get(), word, threshold, budget);
      const auto settled = [&] { return chart.horizon() == kImpossible || nth <= chart.horizon(); };
      // Extraction reads the whole forest, so it is tried only when the forest has doubled.
      std::size_t next_try = 0;
      for (bool last = false; !last;) {
        while (chart.next() != kImpossible && chart.next() < nth &&
               (chart.goal() == kNone || nth != HUGE_VAL ||
                chart.forest().edges().size() < next_try)) {
          chart.advance();
        }
        next_try = 2 * chart.forest().edges().size();
        BestRuns best = best_runs(goal_forest(chart, budget), weights_, n, budget);
        if (best.runs.size() == n) nth = best.last_cost * grammar.units_per_cost * (1 + 1e-12);
        if (best.runs.size() >= findings.best.runs.size()) take(std::move(best), false, findings);
        last = chart.next() == kImpossible || nth <= chart.next();
      }
      record(chart, findings);
      if (settled()) return;
      // Work is lost at each restart, so the step grows until the work at least doubles.
      if (chart.forest().nodes() < 2 * previous_items) step *= 2;
      previous_items = chart.forest().nodes();
      threshold = std::max(chart.horizon(),
                           static_cast<Cost>(std::min<double>(threshold + step, std::ceil(nth))));
    }
    take(best_runs(whole_forest(word, budget, findings), weights_, n, budget), false, findings);
  }

  Grammar grammar_;
  const Weights& weights_;
  std::vector<Id> classes_;
  bool chosen_;  // Whether the user asked for levels.
  std::string coarse_name_ = "cf";
  std::optional<Earley> earley_;
  mutable Lazy weighted_;
  mutable Lazy unweighted_;
};

}  // namespace

std::unique_ptr<Search> grammar_search(const Grammar& grammar, const Settings& settings,
                                       const Weights& weights) {
  return std::make_unique<GrammarSearch>(grammar, settings, weights);
}

}  // namespace stomata::optimized
