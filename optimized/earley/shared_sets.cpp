#include "stomata/optimized/earley/shared_sets.hpp"

#include "stomata/optimized/earley/earley_sets.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

/// A *kernel* has the items just behind a terminal. A *root* is an item of an earlier prediction
/// that waits for a nonterminal. What waits for a prediction follows from the roots that have led
/// to it, its *context*. So a prediction is known by its context and its nonterminal.
class SharedSets {
 public:
  SharedSets(const RulePoints& grammar, bool with_derivation, Budget& budget)
      : grammar_(grammar), budget_(budget), sets_(grammar, budget), keeps_edges_(with_derivation) {}

  std::optional<Recognition> run(Input word, double most_edges) {
    constexpr std::size_t kStepsPerSymbol = 2;
    std::vector<Id> taken;
    taken.reserve(keeps_edges_ ? word.size() + 1 : 0);
    Id kernel = kNone;
    for (std::size_t position = 0; position < word.size(); ++position) {
      budget_.spend(kStepsPerSymbol);
      const auto [known, added] = moves_.try_emplace(pair_key(kernel, word[position]));
      if (added) known->second = take_step(kernel, word[position]);
      if (keeps_edges_) taken.push_back(known->second.step);
      kernel = known->second.kernel;
      if (added && kernel == kNone) return Recognition{false, {}, items_};
      if (added && static_cast<double>(work_) > most_edges) return std::nullopt;
    }
    close(kernel, kNone);
    for (Id start = 0; start < goals_; ++start) {
      const Id node = sets_.completed(start);
      if (node == kNone) continue;
      if (!keeps_edges_) return Recognition{true, {}, items_};
      taken.push_back(begin_record());
      steps_.push_back({count(edges_), count(exits_), count(waits_)});
      return Recognition{true, derivation(node, taken), items_};
    }
    return Recognition{false, {}, items_};
  }

 private:
  // A node is one of the current set's forest, or kNone, or has one of these marks.
  static constexpr Id kInKernel = Id{1} << 30U;  // With its place in the kernel.
  static constexpr Id kWaiting = Id{2} << 30U;   // With its place among all that wait.
  static constexpr Id kNumber = kInKernel - 1;

  struct Move {
    Id kernel;  // kNone if it is empty.
    Id step;
  };
  /// Where the step's parts of `edges_`, `exits_` and `waits_` begin.
  struct Step {
    Id edges;
    Id exits;
    Id waits;
  };
  struct OwnPrediction {
    Id nonterminal;
    std::uint64_t sources = 0;
    Id shared = kNone;
  };
  using Root = std::array<Id, 3>;  // The nonterminal, and the item's prediction and point.

  const Lookahead& close(Id kernel, Id terminal) {
    if (kernel != kNone) {
      sets_.forest.clear();
      items_of_kernel_.clear();
      for (const auto& [prediction, point] : kernels_[kernel])
        items_of_kernel_.push_back({prediction, point, kInKernel | count(items_of_kernel_)});
      sets_.begin_set(items_of_kernel_);
    } else {
      goals_ = count(grammar_.start);
    }
    const Lookahead& next = sets_.close(terminal);
    sets_.merge_tail_calls(next, 1);
    items_ += sets_.forest.nodes();
    work_ += sets_.forest.edges().size();
    return next;
  }

  /// Keeps the first edge of each node, whose tails are older than it.
  Id begin_record() {
    const Id first = count(edges_);
    steps_.push_back({first, count(exits_), count(waits_)});
    edges_.resize(first + sets_.forest.nodes());
    const std::vector<Edge>& all = sets_.forest.edges();
    for (auto edge = all.rbegin(); edge != all.rend(); ++edge)
      edges_[first + edge->head] = {edge->left, edge->right, edge->label};
    return count(steps_) - 1;
  }

  Move take_step(Id kernel, Id terminal) {
    if (sets_.predictions.waiting.size() > kNumber / 2 || edges_.size() > kNone / 2)
      throw GaveUp("the sets of items outgrew their 32-bit indices");
    const Lookahead& next = close(kernel, terminal);
    const Id step = keeps_edges_ ? begin_record() : kNone;
    scanned_ = sets_.scanned(terminal);
    const Id first = sets_.first_new();
    share_predictions(next, kernel == kNone);
    for (EarleyItem& item : scanned_) item.prediction = shared(item.prediction, first);
    std::ranges::sort(scanned_, {}, [](const EarleyItem& item) {
      return std::tuple(item.prediction, item.point, item.node);
    });
    key_.clear();
    for (const EarleyItem& item : scanned_) {
      if (!key_.empty() && key_.back() == std::pair(item.prediction, item.point)) continue;
      key_.emplace_back(item.prediction, item.point);
      if (keeps_edges_) exits_.push_back(item.node);
    }
    return {key_.empty() ? kNone : kernels_(key_), step};
  }

  [[nodiscard]] Id shared(Id prediction, Id first_new) const {
    return prediction < first_new ? prediction : own_[prediction - first_new].shared;
  }

  /// Takes the predictions of the closed set, and what waits for those that outlive it. Each gets a
  /// bit for each prediction with roots that has led to it. Beyond 64, they share bits.
  void take_predictions(const Lookahead& next) {
    const Predictions& predictions = sets_.predictions;
    const Id first = sets_.first_new();
    own_.clear();
    waiting_.clear();
    roots_.clear();
    for (Id i = first, bits = 0; i < predictions.all.size(); ++i) {
      OwnPrediction& own = own_.emplace_back(OwnPrediction{predictions.all[i].nonterminal});
      for (Id k = predictions.all[i].waiting; next.begins[own.nonterminal] && k != kNone;
           k = predictions.waiting[k].next) {
        const EarleyItem& item = predictions.waiting[k].item;
        waiting_.emplace_back(i - first, item);
        if (item.prediction >= first) continue;
        if (own.sources == 0) own.sources = std::uint64_t{1} << (bits++ % 64);
        roots_.emplace_back(Root{own.nonterminal, item.prediction, item.point}, own.sources);
      }
    }
    sets_.forget_predictions();
    std::ranges::sort(roots_);
    for (bool grown = true; std::exchange(grown, false); budget_.spend(4 + 2 * waiting_.size())) {
      for (const auto& [child, item] : waiting_) {
        const std::uint64_t above =
            item.prediction < first ? 0 : own_[item.prediction - first].sources;
        grown = grown || (above & ~own_[child].sources) != 0;
        own_[child].sources |= above;
      }
    }
  }

  Id context_of(std::uint64_t sources) {
    context_.clear();
    for (const auto& [root, bit] : roots_) {
      if ((bit & sources) != 0) context_.push_back(root);
    }
    work_ += roots_.size();
    budget_.spend(4 + roots_.size());
    return contexts_(context_);
  }

  /// Puts the shared predictions in the place of the set's own.
  void share_predictions(const Lookahead& next, bool is_first_set) {
    Predictions& predictions = sets_.predictions;
    const Id first = sets_.first_new();
    take_predictions(next);
    std::optional<std::uint64_t> sources;
    Id context = kNone;
    for (Id i = 0; i < own_.size(); ++i) {
      OwnPrediction& own = own_[i];
      if (!next.begins[own.nonterminal] && !(is_first_set && i < goals_)) continue;
      if (std::exchange(sources, own.sources) != own.sources) context = context_of(own.sources);
      const auto [known, added] =
          shared_.try_emplace(pair_key(context, own.nonterminal), count(predictions.all));
      if (added) predictions.all.push_back({own.nonterminal});
      own.shared = known->second;
    }
    for (const auto& [child, item] : waiting_) {
      Id& list = predictions.all[own_[child].shared].waiting;
      const Id prediction = shared(item.prediction, first);
      // Those from `first` on are new, and need their lists.
      if (own_[child].shared >= first) {
        const Id number = count(predictions.waiting);
        predictions.waiting.push_back(
            {{prediction, item.point, item.node == kNone ? kNone : kWaiting | number},
             std::exchange(list, number)});
      }
      if (!keeps_edges_ || item.node == kNone) continue;
      Id number = list;
      while (predictions.waiting[number].item.prediction != prediction ||
             predictions.waiting[number].item.point != item.point)
        number = predictions.waiting[number].next;
      waits_.emplace_back(number, item.node);
    }
  }

  /// Follows the first edges from the end of the word to its start. A child leads back to the
  /// position where it was predicted, and the step there says how its parent had got so far.
  std::vector<Id> derivation(Id goal, const std::vector<Id>& taken) {
    constexpr Id kRule = Id{3} << 30U;
    std::vector<Id> rules;
    rules.reserve(8 * taken.size());
    std::size_t position = taken.size() - 1;
    const Step* step = &steps_[taken[position]];
    for (std::vector<Id> open{goal}; !open.empty();) {
      Id node = open.back();
      open.pop_back();
      for (; node != kNone; budget_.spend()) {
        const Id number = node & kNumber;
        if (node < kInKernel) {
          const FirstEdge& edge = edges_[step->edges + node];
          const Id later = edge.label != kNone ? kRule | edge.label : edge.left;
          if (later != kNone) open.push_back(later);
          node = edge.label != kNone ? edge.left : edge.right;
        } else if (node >= kRule) {
          rules.push_back(number);
          node = kNone;
        } else if (node < kWaiting) {
          step = &steps_[taken[--position]];
          node = exits_[step->exits + number];
        } else {
          const auto last = waits_.begin() + step[1].waits;
          const auto found = std::ranges::find(waits_.begin() + step->waits, last, number,
                                               &std::pair<Id, Id>::first);
          node = found == last ? kNone : found->second;
        }
      }
    }
    std::ranges::reverse(rules);
    return rules;
  }

  const RulePoints& grammar_;
  Budget& budget_;
  EarleySets sets_;
  bool keeps_edges_;

  Id goals_ = 0;  // The first predictions are those of the start symbols.
  std::size_t items_ = 0;
  std::size_t work_ = 0;

  Interner<std::vector<std::pair<Id, Id>>> kernels_;
  Interner<std::vector<Root>> contexts_;
  HashMap<std::uint64_t, Id> shared_;   // The predictions, by context and nonterminal.
  HashMap<std::uint64_t, Move> moves_;  // By kernel and terminal.

  // For a derivation.
  struct FirstEdge {
    Id left;
    Id right;
    Id label;
  };
  std::vector<Step> steps_;
  std::vector<FirstEdge> edges_;  // For each node.
  std::vector<Id> exits_;         // For each item of the next kernel, its node before the terminal.
  std::vector<std::pair<Id, Id>> waits_;  // For those that wait, by their place, their nodes.

  // Of the current set only.
  std::vector<EarleyItem> items_of_kernel_;
  std::vector<EarleyItem> scanned_;
  std::vector<std::pair<Id, Id>> key_;
  std::vector<OwnPrediction> own_;
  std::vector<std::pair<Id, EarleyItem>> waiting_;
  std::vector<std::pair<Root, std::uint64_t>> roots_;
  std::vector<Root> context_;
};

}  // namespace

std::optional<Recognition> recognise(const RulePoints& grammar, Input word, bool with_derivation,
                                     double most_edges, Budget& budget) {
  return SharedSets(grammar, with_derivation, budget).run(word, most_edges);
}

}  // namespace stomata::optimized
