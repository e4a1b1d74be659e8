#include "stomata/optimized/grammar/grammar_search.hpp"

#include <mutex>

#include "stomata/optimized/finite/regular_grammar.hpp"
#include "stomata/optimized/grammar/earley.hpp"
#include "stomata/optimized/grammar/fine_chart.hpp"
#include "stomata/optimized/storage/strategies.hpp"

namespace stomata::optimized {
namespace {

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
        thresholds_(settings.limits.thresholds),
        chosen_(!settings.via.empty()) {
    if (is_context_free(grammar)) earley_.emplace(grammar, weights);
    for (const StrategyDescription& strategy : settings.via) {
      if (strategy.name == "relabel") coarse_name_ = "relabel ; cf";
    }
  }

  void sum(Input word, Budget& budget, Findings& findings) const override {
    if (weights_.semiring().laws().selective && weights_.prunable()) {
      // The weight alone is wanted, and the derivation may be too large to write down.
      if (const auto forest = best_forest(word, 1, budget, findings)) {
        findings.take_sum(*forest, weights_, budget);
      }
    } else if (!earley_) {
      findings.take_sum(whole_forest(word, budget, findings), weights_, budget);
    } else if (!sum_in_parts(word, budget, findings)) {
      findings.take_sum(earley_forest(word, budget, findings), weights_, budget);
    }
  }

  void best(Input word, std::size_t n, Budget& budget, Findings& findings) const override {
    if (!weights_.prunable()) {
      const OrderedForest forest =
          earley_ ? earley_forest(word, budget, findings) : whole_forest(word, budget, findings);
      take(best_runs(forest, weights_, n, budget), earley_.has_value(), findings);
    } else if (const auto forest = best_forest(word, n, budget, findings)) {
      take(best_runs(*forest, weights_, n, budget), earley_.has_value(), findings);
    }
  }

  std::shared_ptr<const Outline> outline(std::size_t /*length*/, Budget& budget) const override {
    return std::make_shared<Outline>(outline_of(grammar_, weights_, budget));
  }

  std::unique_ptr<FiniteAutomaton> finite_automaton(Identity /*identity*/,
                                                    Budget& budget) const override {
    return automaton_of_regular(outline(SIZE_MAX, budget), budget);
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
      lazy.grammar.emplace(binarize(grammar_, weights_), weights_,
                           weighted ? thresholds_.dearest_rule : 0, classes_);
    });
    return lazy.grammar.value();
  }

  /// Whether it pays to reduce the forest while it grows, if `nodes` edges would remain.
  [[nodiscard]] bool has_many_edges(const Forest& forest, std::size_t nodes) const {
    return forest.edges().size() > thresholds_.many_edges + thresholds_.edges_per_node * nodes;
  }

  void take(BestRuns best, bool by_text, Findings& findings) const {
    for (std::vector<Id>& run : best.runs) run = preorder(grammar_, run, by_text);
    findings.best = std::move(best);
  }

  std::optional<Forest> run_earley(Input word, const Earley::Watch& watch, Budget& budget,
                                   Findings& findings) const {
    std::optional<Forest> forest = earley_ ? earley_->parse(word, watch, budget) : std::nullopt;
    if (forest) findings.levels = {{"earley", forest->nodes()}};
    return forest;
  }

  OrderedForest earley_forest(Input word, Budget& budget, Findings& findings) const {
    const auto keep_all = [](Forest& /*forest*/) { return true; };
    return {run_earley(word, keep_all, budget, findings).value_or(Forest(budget)), budget};
  }

  /// Edges can be cubic in number, nodes only quadratic. False if the sum needs the whole forest.
  bool sum_in_parts(Input word, Budget& budget, Findings& findings) const {
    const std::unique_ptr<RunningSum> total =
        findings.precision == Precision::quick ? RunningSum::of(weights_) : nullptr;
    bool in_parts = false;
    const auto add_part = [&](Forest& forest) {
      total->add(OrderedForest(forest, forest.heads(), budget), budget);
      forest.replace_edges({});
      in_parts = true;
    };
    const auto watch = [&](Forest& forest) {
      if (total && has_many_edges(forest, forest.nodes())) add_part(forest);
      return true;
    };
    Forest forest = run_earley(word, watch, budget, findings).value_or(Forest(budget));
    if (!in_parts || forest.goal() == kNone) {
      findings.take_sum(OrderedForest(forest, budget), weights_, budget);
      return true;
    }
    add_part(forest);
    findings.sum = total->at(forest.goal());
    return findings.sum.has_value();
  }

  /// A forest with the n best derivations; or nothing, if they are in `findings` already.
  ///
  /// Earley's algorithm is best where a word has few analyses, or no weight tells them apart. In
  /// between, the estimate leaves most of a dense forest unbuilt.
  std::optional<OrderedForest> best_forest(Input word, std::size_t n, Budget& budget,
                                           Findings& findings) const {
    bool estimated = !earley_ || chosen_;
    if (estimated && best_by_estimate(word, n, budget, findings)) return std::nullopt;
    findings.best = {};
    if (!earley_) return whole_forest(word, budget, findings);
    const auto spans = static_cast<double>(word.size() * word.size());
    const double dense = static_cast<double>(thresholds_.dense_forest) *
                         (1 + static_cast<double>(grammar_.rules.size()) * spans / 320'000);
    std::size_t kept = 0;
    const auto watch = [&](Forest& forest) {
      if (static_cast<double>(forest.edges().size()) > dense && !std::exchange(estimated, true) &&
          fine(true).units_per_cost > 0 &&
          !CoarseChart::too_large(fine(true).split, word.size(), budget.limits()) &&
          best_by_estimate(word, n, budget, findings)) {
        return false;
      }
      if (has_many_edges(forest, std::max<std::size_t>(kept, forest.nodes()))) {
        thin(forest, weights_, n, budget);
        kept = forest.edges().size();
      }
      return true;
    };
    const std::optional<Forest> forest = run_earley(word, watch, budget, findings);
    if (!forest) return std::nullopt;
    findings.best = {};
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
  /// False if that is no way to find them.
  bool best_by_estimate(Input word, std::size_t n, Budget& budget, Findings& findings) const {
    const FineGrammar& grammar = fine(true);
    const auto coarse = coarse_chart(grammar, word, budget, findings);
    if (coarse && coarse->best() == kImpossible) return true;
    const auto largest = static_cast<Cost>(thresholds_.largest_cost);
    auto step = static_cast<Cost>(thresholds_.cost_step);
    Cost threshold = coarse ? coarse->best() + step : largest;
    std::size_t previous_items = 0;
    double nth = HUGE_VAL;  // The n-th derivation found so far costs no more.
    while (threshold <= largest) {
      FineChart chart(grammar, coarse.get(), word, threshold, budget);
      const auto settled = [&] { return chart.horizon() == kImpossible || nth <= chart.horizon(); };
      // Extraction reads the whole forest, so it is tried only when the forest has doubled.
      std::size_t next_try = 0;
      for (bool last = false; !last;) {
        while (chart.next() != kImpossible && chart.next() < nth &&
               (chart.goal() == kNone || nth != HUGE_VAL ||
                chart.forest().edges().size() < next_try)) {
          chart.advance();
          // So many ties that nothing is pruned: Earley's algorithm then needs less time and space.
          if (earley_ && has_many_edges(chart.forest(), 4 * std::size_t{chart.forest().nodes()}))
            return false;
        }
        next_try = 2 * chart.forest().edges().size();
        BestRuns best = best_runs(goal_forest(chart, budget), weights_, n, budget);
        if (best.runs.size() == n) nth = grammar.units_above(best.last_cost);
        if (best.runs.size() >= findings.best.runs.size()) take(std::move(best), false, findings);
        last = chart.next() == kImpossible || nth <= chart.next();
      }
      record(chart, findings);
      if (settled()) return true;
      // Work is lost at each restart, so the step grows until the work at least doubles.
      if (chart.forest().nodes() < 2 * previous_items) step *= 2;
      previous_items = chart.forest().nodes();
      threshold = std::max(chart.horizon(),
                           static_cast<Cost>(std::min<double>(threshold + step, std::ceil(nth))));
    }
    return false;
  }

  Grammar grammar_;
  const Weights& weights_;
  std::vector<Id> classes_;
  Thresholds thresholds_;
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
