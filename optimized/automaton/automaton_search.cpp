#include "stomata/optimized/automaton/automaton_search.hpp"

#include "stomata/optimized/automaton/declared_bounds.hpp"
#include "stomata/optimized/automaton/level.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::optimized {
namespace {

/// Steps within this relative margin of the threshold pass too. The margin only saves rounds,
/// because the bounds of runs that tie differ by their rounding.
constexpr double kMargin = 2e-9;

constexpr const char* kOutOfEffort =
    "the search stopped with configurations left to follow; more effort may finish it";

constexpr const char* kEndlessSets =
    "pop* or dec* meets an ε-cycle that pushes, so only some runs were summed; more effort sums "
    "more";

/// Iterative deepening, for a search that may not terminate.
class Deepening {
 public:
  Deepening(Input word, const Budget& budget)
      : reach_{budget.thresholds().first_reach * (16 + word.size()) / 16, 64 * (16 + word.size())},
        most_(static_cast<double>(reach_.total) + 1e6 * budget.limits().effort) {}

  [[nodiscard]] Reach reach() const { return reach_; }

  /// False if the effort is used up.
  bool deepen(const RunForest& last) {
    if (2 * static_cast<double>(last.forest.nodes() + last.surcharge) > most_) return false;
    reach_ = {4 * reach_.per_position, static_cast<std::size_t>(most_)};
    return true;
  }

 private:
  Reach reach_;
  double most_;
};

void record(SearchResult& findings, const std::string& name, const RunForest& runs,
            const Filter& filter) {
  auto level = std::ranges::find(findings.levels, name, &LevelStats::name);
  if (level == findings.levels.end()) level = findings.levels.insert(level, {name});
  level->items += runs.forest.nodes();
  level->pruned += filter.pruned;
  level->seconds += findings.lap();
}

class AutomatonSearch final : public Search {
 public:
  AutomatonSearch(const AutomatonDescription& automaton, const Settings& settings,
                  const Interner<Symbol>& alphabet, const Weights& weights, Budget& budget)
      : weights_(weights),
        terminals_(count(alphabet)),
        control_(automaton, alphabet, weights),
        fine_(automaton, settings.approx, control_, budget) {
    Chain chain = settings.approx;
    for (const StrategyDescription& strategy : settings.via) {
      chain.push_back(strategy);
      levels_.emplace(levels_.begin(), automaton, chain, control_, budget);
    }
    chosen_ = !levels_.empty();
    if (fine_.is_declared()) bounds_.emplace(automaton, settings.approx, control_, budget);
    // The coarsest level must be decidable.
    if (chosen_ ? levels_.front().is_tree() : fine_.is_tree()) {
      chain.push_back(strategy_of_kind(StrategyKind::cf));
      levels_.emplace(levels_.begin(), automaton, chain, control_, budget);
    }
  }

  void sum(Input word, Budget& budget, SearchResult& findings) const override {
    const bool selective = weights_.semiring().laws().selective;
    if (fine_.is_undecidable()) {
      if (const auto forest =
              try_directly(word, selective && weights_.prunable(), budget, findings)) {
        findings.take_sum(*forest, weights_, budget);
      } else if (selective && weights_.prunable()) {
        refine(word, {1, Identity::runs}, budget, findings);
      } else {
        const Marginals coarse(coarsest_runs(word, budget, findings), weights_, budget);
        sum_deepening(word, coarse, SIZE_MAX, budget, findings);
      }
      return;
    }
    const bool paths_suffice = weights_.semiring().laws().idempotent;
    const Identity identity =
        paths_suffice || fine_.has_pop_star() ? Identity::paths : Identity::runs;
    const RunForest runs = build(fine_, word, identity, budget, findings);
    const OrderedForest forest(runs.forest, budget);
    if (identity == Identity::runs || paths_suffice || paths_decide_sum(forest)) {
      findings.take_sum(forest, weights_, budget);
    } else {
      const auto height = forest.cyclic()
                              ? SIZE_MAX
                              : static_cast<std::size_t>(std::min(forest.longest_run(), 1e18));
      sum_deepening(word, Marginals(runs, weights_, budget), height, budget, findings);
    }
  }

  void best(Input word, std::size_t n, Budget& budget, SearchResult& findings) const override {
    if (!chosen_ && fine_.is_undecidable()) {
      if (const auto forest = try_directly(word, n == 1 && weights_.prunable(), budget, findings)) {
        findings.best = best_runs(*forest, weights_, n, budget);
        return;
      }
    }
    if (n == 1 || !fine_.has_pop_star()) {
      list(word, {n, n == 1 ? Identity::paths : Identity::runs}, budget, findings);
      return;
    }
    // Under `pop*` the paths are always found, but may repeat each run very often, while the sets
    // of det(S) repeat nothing, but may have no end.
    const std::size_t patience = budget.thresholds().patience * std::min<std::size_t>(n, kNone);
    for (const Request& request : {Request{n, Identity::paths, patience},
                                   Request{n, Identity::runs}, Request{n, Identity::paths}}) {
      list(word, request, budget, findings);
      if (findings.reason.empty()) return;
    }
  }

  std::shared_ptr<const SupportGrammar> support(std::size_t length, Budget& budget) const override {
    std::optional<SupportGrammar> support = fine_.support(terminals_, length, budget);
    if (!support) {
      if (bounds_) {
        const std::vector<Level>& total = bounds_->total(budget);
        const bool finite = !total.empty() && total[0].is_finite();
        support = (finite ? total[0] : bounds_->control()).support(terminals_, length, budget);
      } else {
        support = levels_.front().support(terminals_, length, budget);
      }
      support.value().exact = false;
    }
    return std::make_shared<SupportGrammar>(std::move(*support));
  }

  std::unique_ptr<FiniteAutomaton> finite_automaton(Identity identity,
                                                    Budget& /*budget*/) const override {
    return fine_.finite_automaton(identity);
  }

 private:
  struct Request {
    std::size_t n;
    Identity identity;
    std::size_t patience = SIZE_MAX;
  };

  void list(Input word, const Request& request, Budget& budget, SearchResult& findings) const {
    if (!levels_.empty() || fine_.open_ended(request.identity)) {
      refine(word, request, budget, findings);
      return;
    }
    const RunForest runs = build(fine_, word, request.identity, budget, findings);
    findings.best = best_runs(OrderedForest(runs.forest, budget), weights_, request.n, budget,
                              request.patience);
    findings.reason = findings.best.impatient ? Reason(kOutOfEffort, Cause::effort) : Reason();
  }

  static RunForest build(const Level& level, Input word, Identity identity, Budget& budget,
                         SearchResult& findings, Reach reach = {}) {
    Filter none;
    RunForest runs = level.build(word, identity, reach, none, budget);
    record(findings, level.name(), runs, none);
    return runs;
  }

  [[nodiscard]] bool is_bounded_by_file() const { return bounds_ && fine_.is_undecidable(); }

  /// A forest that has every run, and perhaps more. On a declared storage, each total strategy of
  /// the file takes only the steps that those before it have left.
  RunForest coarsest_runs(Input word, Budget& budget, SearchResult& findings) const {
    if (!is_bounded_by_file())
      return build(levels_.empty() ? fine_ : levels_.front(), word, Identity::paths, budget,
                   findings);
    Filter none;
    RunForest runs = bounds_->control().build(word, Identity::paths, {}, none, budget);
    // As large as a search of some thousand queries to Z3.
    const auto most = static_cast<std::size_t>(std::min(2e5 * budget.limits().effort, 1e18));
    for (const Level& level : bounds_->total(budget)) {
      const Marginals coarser(runs, weights_, budget);
      if (coarser.best() == HUGE_VAL) break;
      Filter filter{&coarser};
      auto finer = unless_undecided([&] {
        return level.build(word, Identity::paths, {most, most + 512 * word.size()}, filter, budget);
      });
      if (!finer) continue;
      record(findings, level.name(), *finer, filter);
      if (finer->frontier.empty()) runs = std::move(*finer);
    }
    std::stable_partition(findings.levels.begin(), findings.levels.end(),
                          [&](const LevelStats& level) { return level.name != fine_.name(); });
    return runs;
  }

  /// Most tree-stack automata need no more than a linear search, and A_cf may cost more than that.
  std::optional<OrderedForest> try_directly(Input word, bool only_best, Budget& budget,
                                            SearchResult& findings) const {
    for (const Level& level : levels_) findings.levels.push_back({level.name()});
    const RunForest runs =
        build(fine_, word, Identity::runs, budget, findings, Deepening(word, budget).reach());
    if (!runs.frontier.empty() && !only_best) return std::nullopt;
    OrderedForest forest(runs.forest, budget);
    const bool suffices =
        runs.frontier.empty() ||
        (!forest.empty() && is_unbeaten(best_runs(forest, weights_, 1, budget).runs.at(0),
                                        runs.forest, runs.frontier, weights_, budget));
    return suffices ? std::optional(std::move(forest)) : std::nullopt;
  }

  /// A run has finitely many paths, so infinitely many paths mean infinitely many runs.
  [[nodiscard]] bool paths_decide_sum(const OrderedForest& forest) const {
    if (forest.cyclic() && weights_.semiring().laws().embedding == Embedding::naturals) return true;
    return std::ranges::none_of(forest.edges(), [&](const Edge& edge) {
      return edge.label != kNone && fine_.pops_many(edge.label);
    });
  }

  /// Sums over ever more runs, taking only steps that some coarse run takes.
  void sum_deepening(Input word, const Marginals& coarse, std::size_t height, Budget& budget,
                     SearchResult& findings) const {
    if (coarse.best() == HUGE_VAL) return;
    const Weight top = weights_.semiring().one().star().value_or(weights_.semiring().one());
    const WeightAnswer greatest = answer_with(
        weights_.improving() != nullptr ? weights_.improving()->star().value_or(top) : top);
    for (Deepening deepening(word, budget);;) {
      Filter filter{&coarse};
      const RunForest runs =
          fine_.build(word, Identity::runs, deepening.reach(), filter, budget, height);
      record(findings, fine_.name(), runs, filter);
      findings.take_sum(OrderedForest(runs.forest, budget), weights_, budget);
      // No further run can add to the greatest weight there is.
      const WeightOrder order = compare_values(weights_.semiring(), *findings.sum, greatest);
      if (runs.frontier.empty() || (std::is_eq(order.order) && order.digits == 0)) return;
      findings.reason = {fine_.is_undecidable() ? kOutOfEffort : kEndlessSets, Cause::effort};
      if (!deepening.deepen(runs)) return;
    }
  }

  /// Coarse-to-fine search. Each round prunes the steps that no coarser run within the threshold
  /// takes, and the threshold rises until the n-th run found beats everything that was left out.
  void refine(Input word, const Request& request, Budget& budget, SearchResult& findings) const {
    const auto [n, identity, patience] = request;
    const RunForest coarse = coarsest_runs(word, budget, findings);
    const Marginals top(coarse, weights_, budget);
    if (top.best() == HUGE_VAL) return;
    if (!findings.levels.empty()) findings.levels[0].seconds += findings.lap();  // The marginals'.
    Deepening deepening(word, budget);
    for (double threshold = top.best();;) {
      Filter filter{&top, threshold * (1 + kMargin)};
      std::optional<Marginals> finer;
      for (std::size_t i = is_bounded_by_file() ? 0 : 1; i < levels_.size(); ++i) {
        const RunForest runs =
            levels_[i].build(word, Identity::paths, deepening.reach(), filter, budget);
        // A level that was cut off bounds nothing.
        if (runs.frontier.empty()) filter.marginals = &finer.emplace(runs, weights_, budget);
        record(findings, levels_[i].name(), runs, filter);
        filter.pruned = 0;
      }
      const RunForest runs = fine_.build(word, identity, deepening.reach(), filter, budget);
      record(findings, fine_.name(), runs, filter);
      BestRuns best = best_runs(OrderedForest(runs.forest, budget), weights_, n, budget, patience);
      if (best.impatient) {
        findings.reason = {kOutOfEffort, Cause::effort};
        return;
      }

      const bool full = best.runs.size() == n && weights_.prunable();
      const double last = full ? best.last_cost : HUGE_VAL;
      const bool beats_pruned = last <= filter.least_pruned;
      // A run through the frontier is no better than its path to the frontier, nor than the best
      // coarse run.
      const auto unbeaten_by = [&](const Forest& forest, const std::vector<Id>& roots) {
        return full && is_unbeaten(best.runs.back(), forest, roots, weights_, budget);
      };
      const bool beats_frontier = runs.frontier.empty() ||
                                  unbeaten_by(coarse.forest, {coarse.forest.goal()}) ||
                                  unbeaten_by(runs.forest, runs.frontier);
      const bool settled = (beats_pruned && beats_frontier) || best.unbounded;
      if (settled || best.runs.size() >= findings.best.runs.size()) findings.best = std::move(best);
      findings.reason = settled ? Reason() : Reason(kOutOfEffort, Cause::effort);
      if (settled || (!beats_frontier && !deepening.deepen(runs))) return;
      // With n runs in hand the threshold may also fall, so that a deeper round prunes more.
      if (full || !beats_pruned)
        threshold = full ? last : std::max(filter.least_pruned, 2 * threshold - top.best());
    }
  }

  const Weights& weights_;
  Id terminals_;
  Control control_;
  Level fine_;
  std::vector<Level> levels_;  // Coarsest first.
  bool chosen_ = false;        // Whether the user asked for them.
  std::optional<DeclaredBounds> bounds_;
};

}  // namespace

std::unique_ptr<Search> automaton_search(const AutomatonDescription& automaton,
                                         const Settings& settings, const Interner<Symbol>& alphabet,
                                         const Weights& weights) {
  Budget budget(settings.limits);
  return std::make_unique<AutomatonSearch>(automaton, settings, alphabet, weights, budget);
}

}  // namespace stomata::optimized
