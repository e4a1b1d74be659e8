#include "stomata/optimized/grammar/grammar_search.hpp"

#include "stomata/optimized/chart/dense_best.hpp"
#include "stomata/optimized/chart/dense_sum.hpp"
#include "stomata/optimized/earley/earley.hpp"
#include "stomata/optimized/earley/shared_sets.hpp"
#include "stomata/optimized/finite/regular_grammar.hpp"
#include "stomata/optimized/grammar/item_search.hpp"
#include "stomata/optimized/grammar/preorder.hpp"
#include "stomata/optimized/sums/real_sum.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

/// Chooses the method. A context-free grammar starts with Earley's algorithm, which is best where a
/// word has few analyses, and changes to a chart if the forest turns out dense.
class GrammarSearch final : public Search {
 public:
  GrammarSearch(const Grammar& grammar, const Settings& settings, const Weights& weights)
      : grammar_(grammar),
        weights_(weights),
        items_(grammar_, settings, weights),
        chosen_(!settings.via.empty()),
        keeps_levels_(chosen_ && settings.keep_levels) {
    if (is_context_free(grammar)) points_.emplace(grammar, weights);
  }

  void sum(Input word, Budget& budget, SearchResult& findings) const override {
    if (const auto found = weights_.semiring().laws().idempotent
                               ? by_shared_sets(word, false, budget, findings)
                               : std::nullopt) {
      findings.take(
          answer_with(found->accepted ? weights_.semiring().one() : weights_.semiring().zero()));
    } else if (weights_.semiring().laws().selective && weights_.prunable()) {
      // The weight alone is wanted, and the derivation may be too large to write down.
      if (const auto forest = best_forest(word, 1, RuleOrder::any, budget, findings)) {
        findings.take_sum(*forest, weights_, budget);
      }
    } else if (!sum_without_forest(word, budget, findings)) {
      findings.take_sum(whole_forest(word, RuleOrder::any, budget, findings), weights_, budget);
    }
  }

  void best(Input word, std::size_t n, Budget& budget, SearchResult& findings) const override {
    if (auto found = n == 1 ? by_shared_sets(word, true, budget, findings) : std::nullopt) {
      if (found->accepted) findings.best.runs.push_back(std::move(found->derivation));
      return;
    }
    const std::optional<OrderedForest> forest =
        weights_.prunable() ? best_forest(word, n, RuleOrder::postorder, budget, findings)
                            : whole_forest(word, RuleOrder::postorder, budget, findings);
    if (!forest) return;
    findings.best = in_preorder(grammar_, best_runs(*forest, weights_, n, budget),
                                by_items() ? Children::as_listed : Children::by_text);
  }

  std::shared_ptr<const SupportGrammar> support(std::size_t /*length*/,
                                                Budget& budget) const override {
    return std::make_shared<SupportGrammar>(support_of(grammar_, weights_, budget));
  }

  std::unique_ptr<FiniteAutomaton> finite_automaton(Identity /*identity*/,
                                                    Budget& budget) const override {
    return automaton_of_regular(support(SIZE_MAX, budget), budget);
  }

 private:
  /// Whether a whole forest comes from the items, and not from Earley's algorithm.
  [[nodiscard]] bool by_items() const { return !points_ || keeps_levels_; }

  /// Where all derivations weigh the same, one is as good as the forest.
  std::optional<Recognition> by_shared_sets(Input word, bool with_derivation, Budget& budget,
                                            SearchResult& findings) const {
    if (!points_ || chosen_ || word.size() < budget.thresholds().shared_length ||
        !weights_.only_zero_and_one())
      return std::nullopt;
    const auto is_in_order = [](const Rule& rule) {
      Id child = 0;
      return std::ranges::all_of(rule.components[0], [&](const Token& token) {
        return token.is_terminal() || token.child == child++;
      });
    };
    if (with_derivation && !std::ranges::all_of(grammar_.rules, is_in_order)) return std::nullopt;
    std::optional<Recognition> found =
        recognise(*points_, word, with_derivation, dense_edges(word, budget), budget);
    if (found) findings.levels = {{"earley", found->items}};
    return found;
  }

  const SpanGrammar& spans(Budget& budget) const {
    return spans_.get([&] { return span_grammar_of(grammar_, weights_, budget); });
  }

  /// The number of edges at which Earley's algorithm has taken a small part of a chart's time.
  [[nodiscard]] double dense_edges(Input word, const Budget& budget) const {
    const auto rules = static_cast<double>(grammar_.rules.size());
    const auto n = static_cast<double>(word.size());
    return static_cast<double>(budget.thresholds().dense_forest) *
           (1 + rules / 1e4 + rules * n * n * n / 6e8);
  }

  std::optional<Forest> run_earley(Input word, const ForestObserver& watch, RuleOrder order,
                                   Budget& budget, SearchResult& findings) const {
    std::optional<Forest> forest = earley_parse(points_.value(), word, watch, order, budget);
    if (forest) findings.levels = {{"earley", forest->nodes()}};
    return forest;
  }

  OrderedForest whole_forest(Input word, RuleOrder order, Budget& budget,
                             SearchResult& findings) const {
    if (by_items()) return items_.whole_forest(word, budget, findings);
    findings.levels_gave_way = chosen_;
    const auto keep_all = [](Forest& /*forest*/) { return true; };
    return {run_earley(word, keep_all, order, budget, findings).value(), budget};
  }

  /// Edges can be cubic in number, nodes only quadratic. False if the sum needs the whole forest.
  bool sum_without_forest(Input word, Budget& budget, SearchResult& findings) const {
    const std::unique_ptr<RunningSum> total =
        findings.precision == Precision::quick ? running_sum(weights_) : nullptr;
    if (!total) return false;
    const bool real = weights_.semiring().laws().embedding != Embedding::naturals;
    if (!points_) {
      if (real) items_.real_sum(word, budget, findings);
      return real;
    }
    double dense = real ? dense_edges(word, budget) : HUGE_VAL;
    std::size_t summed = 0;
    const auto add_part = [&](Forest& forest) {
      total->add(OrderedForest(forest, forest.heads(), budget), budget);
      summed += forest.edges().size();
      forest.replace_edges({});
    };
    const auto watch = [&](Forest& forest) {
      if (static_cast<double>(summed + forest.edges().size()) > dense) {
        dense = HUGE_VAL;
        const DenseSum& chart =
            dense_sum_.get([&] { return DenseSum(spans(budget), weights_, budget); });
        if (chart.sum(word, budget, findings)) return false;
      }
      if (forest.has_many_edges(forest.nodes())) add_part(forest);
      return true;
    };
    std::optional<Forest> forest = run_earley(word, watch, RuleOrder::any, budget, findings);
    if (!forest) return true;
    if (summed == 0 || forest->goal() == kNone) {
      findings.take_sum(OrderedForest(*forest, budget), weights_, budget);
      return true;
    }
    add_part(*forest);
    findings.sum = total->at(forest->goal());
    return findings.sum.has_value();
  }

  bool best_by_chart(Input word, std::size_t n, Budget& budget, SearchResult& findings) const try {
    const DenseBest& chart =
        dense_best_.get([&] { return DenseBest(spans(budget), weights_, budget.thresholds()); });
    std::optional<BestRuns> best = chart.best(word, n, budget, findings);
    if (best) findings.best = in_preorder(grammar_, std::move(*best), Children::by_text);
    return best.has_value();
  } catch (const GaveUp&) {
    // A forest can weigh a derivation that is too large to write down, unless the budget is spent.
    return false;
  }

  /// A forest with the n best derivations; or nothing, if they are in `findings` already.
  std::optional<OrderedForest> best_forest(Input word, std::size_t n, RuleOrder order,
                                           Budget& budget, SearchResult& findings) const {
    if ((!points_ || chosen_) && items_.best(word, n, !by_items(), budget, findings))
      return std::nullopt;
    findings.best = {};
    if (by_items()) return whole_forest(word, order, budget, findings);
    findings.levels_gave_way = chosen_;
    double dense = dense_edges(word, budget);
    std::size_t kept = 0;
    std::size_t dropped = 0;
    const auto watch = [&](Forest& forest) {
      if (static_cast<double>(dropped + forest.edges().size()) > dense) {
        dense = HUGE_VAL;
        if (best_by_chart(word, n, budget, findings)) return false;
      }
      if (forest.has_many_edges(std::max<std::size_t>(kept, forest.nodes()))) {
        const std::size_t before = forest.edges().size();
        thin(forest, weights_, n, budget);
        kept = forest.edges().size();
        dropped += before - kept;
      }
      return true;
    };
    const std::optional<Forest> forest = run_earley(word, watch, order, budget, findings);
    if (!forest) return std::nullopt;
    return OrderedForest(*forest, budget);
  }

  Grammar grammar_;
  const Weights& weights_;
  ItemSearch items_;
  bool chosen_;  // Whether the user asked for levels.
  bool keeps_levels_;
  std::optional<RulePoints> points_;  // If it is context-free.
  Lazy<SpanGrammar> spans_;
  Lazy<DenseSum> dense_sum_;
  Lazy<DenseBest> dense_best_;
};

}  // namespace

std::unique_ptr<Search> grammar_search(const Grammar& grammar, const Settings& settings,
                                       const Weights& weights) {
  return std::make_unique<GrammarSearch>(grammar, settings, weights);
}

}  // namespace stomata::optimized
