#include "stomata/optimized/chart/prefix_chart.hpp"

#include <cmath>

#include "stomata/optimized/sums/real_sum.hpp"
#include "stomata/reference/limits/rounding.hpp"

namespace stomata::optimized {

/// A chart that grows to the right, in one direction of rounding.
class PrefixChart::Columns {
 public:
  /// A pair whose left child reaches from `origin` to the column, and what it weighs so far.
  struct Waiting {
    Id origin;
    Id head;
    double weight;
  };

  struct Column {
    Id terminal = kNone;        ///< The one that leads here.
    std::int64_t exponent = 0;  ///< The sums are this power of two times those below.
    double end = 0;
    /// For each symbol, the weight of everything around it where it derives the next terminal.
    std::vector<double> forward{};
    Groups<Waiting> waiting{};  ///< By the right child.
  };

  Columns(const PrefixChart& chart, const std::vector<double>& weights)
      : chart_(chart), grammar_(chart.grammar_), weights_(weights) {}

  const Column& after(Input word, Budget& budget) {
    if (columns_.empty()) {
      Column first{.forward = std::vector<double>(grammar_.symbols)};
      first.forward[BinaryGrammar::kGoal] = 1;
      const Id empty = grammar_.empties[BinaryGrammar::kGoal];
      first.end = empty == kNone ? 0 : weights_[empty];
      add(std::move(first), {});
    }
    std::size_t known = 0;
    while (known < word.size() && known + 1 < columns_.size() &&
           columns_[known + 1].terminal == word[known])
      ++known;
    if (known < word.size()) columns_.resize(known + 1);
    for (; known < word.size(); ++known) read(word[known], budget);
    return columns_[word.size()];
  }

 private:
  void take(const std::vector<Step>& steps, std::vector<double>& cells) const {
    for (const auto& [target, source, weight] : steps) {
      if (cells[source] != 0) cells[target] += weights_[weight] * cells[source];
    }
  }

  void add(Column column, const std::vector<std::pair<Id, Waiting>>& waiting) {
    take(chart_.left_corners_, column.forward);
    column.waiting = {grammar_.symbols, waiting};
    columns_.push_back(std::move(column));
  }

  void read(Id terminal, Budget& budget) {
    const Id leaf = BinaryGrammar::preterminal(terminal);
    // The leaf is scaled so that the prefix weighs about one.
    const double prefix = columns_.back().forward[leaf];
    const int shift = std::isnormal(prefix) ? std::ilogb(prefix) : 0;
    Column column{terminal, columns_.back().exponent + shift, 0,
                  std::vector<double>(grammar_.symbols)};
    budget.spend(chart_.left_corners_.size() + grammar_.symbols + columns_.size());
    // By its origin, each span that ends here. An empty one has no derivation.
    std::vector<std::vector<double>> spans(columns_.size());
    spans.back().resize(grammar_.symbols);
    spans.back()[leaf] = std::ldexp(1.0, -shift);
    waiting_.clear();
    for (Id origin = count(spans); origin-- > 0;) {
      std::vector<double> cells = std::move(spans[origin]);
      if (cells.empty()) continue;
      budget.spend(grammar_.steps.size() + grammar_.symbols);
      take(grammar_.steps, cells);
      const Column& start = columns_[origin];
      for (Id symbol = 0; symbol < grammar_.symbols; ++symbol) {
        const double inside = cells[symbol];
        if (inside == 0) continue;
        budget.spend(start.waiting[symbol].size());
        for (const Waiting& one : start.waiting[symbol]) {
          std::vector<double>& span = spans[one.origin];
          if (span.empty()) span.resize(grammar_.symbols);
          span[one.head] += one.weight * inside;
        }
        for (const auto& [head, pair] : chart_.by_left_[symbol]) {
          if (start.forward[head] == 0) continue;
          const double weight = weights_[pair.weight] * inside;
          waiting_.push_back({pair.right, {origin, head, weight}});
          column.forward[pair.right] += start.forward[head] * weight;
        }
      }
      if (origin == 0) column.end = cells[BinaryGrammar::kGoal];
    }
    add(std::move(column), waiting_);
  }

  const PrefixChart& chart_;
  const SpanGrammar& grammar_;
  const std::vector<double>& weights_;
  std::vector<Column> columns_;
  std::vector<std::pair<Id, Waiting>> waiting_;
};

PrefixChart::PrefixChart(const Grammar& grammar, const Weights& weights, Budget& budget)
    : terminals_(count(grammar.terminals)),
      grammar_(span_grammar_of(grammar, weights, budget)),
      by_left_(grammar_.symbols, [&](auto add) {
        for (Id head = 0; head < grammar_.symbols; ++head) {
          for (const SpanGrammar::Pair& pair : grammar_.pairs[head])
            add(pair.left, std::pair(head, pair));
        }
      }) {
  if (!grammar_.circuit) return;
  // The grammar's circuit is extended by the totals of the symbols, and by their left corners.
  const OrderedForest& known = *grammar_.circuit;
  const auto original = [&](Id node) { return node == kNone ? kNone : known.original(node); };
  Forest circuit(budget);
  while (circuit.nodes() < known.all_nodes()) circuit.add_node();
  for (const auto& [head, left, right, label] : known.edges())
    circuit.add({original(head), original(left), original(right), label});
  std::vector<Id> leaves{BinaryGrammar::kEmpty};
  for (Id terminal = 0; terminal < terminals_; ++terminal)
    leaves.push_back(BinaryGrammar::preterminal(terminal));
  const std::vector<Id> totals = grammar_.add_sums(leaves, circuit);
  std::vector<Step> links;
  for (const Production& production : grammar_.productions) {
    const auto link = [&](Id child, Id factor) {
      links.push_back({child, production.head, circuit.add_node()});
      circuit.add({links.back().weight, factor, kNone, production.label});
    };
    const auto [head, left, right, label] = production;
    if (totals[left] == kNone || (right != kNone && totals[right] == kNone)) continue;
    link(left, right == kNone ? kNone : totals[right]);
    if (right != kNone && grammar_.empties[left] != kNone) link(right, grammar_.empties[left]);
  }
  std::optional<std::vector<Step>> steps = eliminate(grammar_.symbols, links, circuit);
  if (!steps) return;
  left_corners_ = std::move(*steps);
  const std::vector<Wide> values = wide_sums({circuit, circuit.heads(), budget}, weights, budget);
  if (std::ranges::any_of(values, &Wide::is_infinite)) return;
  for (const Wide& value : values) {
    bounds_[0].push_back(value.double_below());
    bounds_[1].push_back(value.double_above());
  }
}

PrefixChart::~PrefixChart() = default;

std::optional<PrefixChart::Sums> PrefixChart::sums(Input word, Budget& budget) const {
  if (bounds_[0].empty()) return std::nullopt;
  std::array<std::vector<double>, 2> cells;  // For each terminal, and then for the end.
  std::array<std::int64_t, 2> exponents{};
  for (const std::size_t side : {0, 1}) {
    auto columns =
        columns_.at(side).take([&] { return std::make_unique<Columns>(*this, bounds_.at(side)); });
    const Rounding rounding(side == 0 ? FE_DOWNWARD : FE_UPWARD);
    const Columns::Column& last = columns->after(word, budget);
    const auto first = last.forward.begin() + BinaryGrammar::preterminal(0);
    cells.at(side).assign(first, first + terminals_);
    cells.at(side).push_back(last.end);
    exponents.at(side) = last.exponent;
    columns_.at(side).give_back(std::move(columns));
  }
  Sums found;
  const auto shift =
      static_cast<int>(std::clamp<std::int64_t>(exponents[1] - exponents[0], -4000, 4000));
  for (std::size_t i = 0; i < cells[0].size(); ++i) {
    const long double low = cells[0][i];
    const long double high = std::ldexp(static_cast<long double>(cells[1][i]), shift);
    if (!std::isfinite(high) || !std::isfinite(low)) return std::nullopt;
    found.next.push_back(high == 0
                             ? Wide()
                             : Wide::scaled((high + low) / 2, exponents[0],
                                            static_cast<double>((high - low) / (high + low))));
  }
  found.end = found.next.back();
  found.next.pop_back();
  return found;
}

}  // namespace stomata::optimized
