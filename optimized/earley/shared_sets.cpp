#include "stomata/optimized/earley/shared_sets.hpp"

#include "stomata/optimized/earley/earley_sets.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

/// A *kernel* has the items just behind a terminal. A *root* is an item of an earlier prediction
/// that waits for a nonterminal. The roots of a set determine what waits for each of its
/// predictions, so a prediction is known by them and its nonterminal.
class SharedSets {
 public:
  SharedSets(const RulePoints& grammar, bool with_derivation, Budget& budget)
      : grammar_(grammar), budget_(budget), sets_(grammar, budget), keeps_edges_(with_derivation) {
    if (!with_derivation) recursion_.emplace(grammar, budget);
  }

  std::optional<Recognition> run(Input word) {
    constexpr std::size_t kStepsPerSymbol = 2;
    const std::size_t allowance = budget_.thresholds().shared_edges * (grammar_.points + 16);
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
      if (added && work_ > allowance * (position + 1)) return std::nullopt;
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
    return prediction < first_new ? prediction : renamed_[prediction - first_new];
  }

  /// Puts the shared predictions in the place of the set's own. Only those that can begin with the
  /// terminal outlive it.
  void share_predictions(const Lookahead& next, bool is_first_set) {
    Predictions& predictions = sets_.predictions;
    const Id first = sets_.first_new();
    nonterminals_.clear();
    waiting_.clear();
    roots_.clear();
    for (Id i = first; i < predictions.all.size(); ++i) {
      const Id nonterminal = nonterminals_.emplace_back(predictions.all[i].nonterminal);
      for (Id k = predictions.all[i].waiting; next.begins[nonterminal] && k != kNone;
           k = predictions.waiting[k].next) {
        const EarleyItem& item = predictions.waiting[k].item;
        waiting_.emplace_back(i - first, item);
        if (item.prediction < first) roots_.push_back({nonterminal, item.prediction, item.point});
      }
    }
    sets_.forget_predictions();
    if (recursion_) skip_tail_calls();
    std::ranges::sort(roots_);
    const Id context = contexts_(roots_);
    renamed_.assign(nonterminals_.size(), kNone);
    for (Id i = 0; i < nonterminals_.size(); ++i) {
      if (!next.begins[nonterminals_[i]] && !(is_first_set && i < goals_)) continue;
      const auto [known, added] =
          shared_.try_emplace(pair_key(context, nonterminals_[i]), count(predictions.all));
      if (added) predictions.all.push_back({nonterminals_[i]});
      renamed_[i] = known->second;
    }
    // Those from `first` on are new, and need their lists.
    const auto add = [&](Id prediction, EarleyItem item) {
      const Id number = count(predictions.waiting);
      if (item.node != kNone) item.node = kWaiting | number;
      if (prediction >= first)
        predictions.waiting.push_back(
            {item, std::exchange(predictions.all[prediction].waiting, number)});
    };
    for (auto [own, item] : waiting_) {
      const bool is_root = item.prediction < first;
      item.prediction = shared(item.prediction, first);
      if (keeps_edges_ && item.node != kNone) waits_.push_back(item);
      if (!is_root) add(renamed_[own], item);
    }
    for (const auto& [nonterminal, prediction, point] : roots_)
      add(shared_.at(pair_key(context, nonterminal)), {prediction, point, 0});
    work_ += roots_.size();
    budget_.spend(16 + 2 * (waiting_.size() + roots_.size()));
  }

  /// A root that can only end its rule gives way to what waits for that rule. Right recursion then
  /// adds no context, even if it is ambiguous. The rules that are skipped so make no derivation.
  void skip_tail_calls() {
    const Predictions& predictions = sets_.predictions;
    const auto is_tail_call = [&](const Root& root) {
      const auto [nonterminal, prediction, point] = root;
      return prediction >= goals_ && grammar_.calls[point].empty() &&
             grammar_.scans[point].empty() &&
             recursion_->parts[nonterminal] ==
                 recursion_->parts[predictions.all[prediction].nonterminal];
    };
    if (std::ranges::none_of(roots_, is_tail_call)) return;
    HashSet<Root> seen(roots_.begin(), roots_.end());
    for (std::size_t i = 0; i < roots_.size(); ++i) {
      const Root root = roots_[i];
      for (Id k = predictions.all[root[1]].waiting; is_tail_call(root) && k != kNone;
           k = predictions.waiting[k].next) {
        budget_.spend(2);
        const Root above{root[0], predictions.waiting[k].item.prediction,
                         predictions.waiting[k].item.point};
        if (seen.insert(above).second) roots_.push_back(above);
      }
    }
    std::erase_if(roots_, is_tail_call);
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
          const EarleyItem& wanted = sets_.predictions.waiting[number].item;
          node = std::find_if(waits_.begin() + step->waits, waits_.begin() + step[1].waits,
                              [&](const EarleyItem& item) {
                                return item.prediction == wanted.prediction &&
                                       item.point == wanted.point;
                              })
                     ->node;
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
  std::optional<RightRecursion> recursion_;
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
  std::vector<EarleyItem> waits_;  // Those that wait and have a node.

  // Of the current set only.
  std::vector<EarleyItem> items_of_kernel_;
  std::vector<EarleyItem> scanned_;
  std::vector<std::pair<Id, Id>> key_;
  std::vector<Id> nonterminals_;
  std::vector<Id> renamed_;
  std::vector<std::pair<Id, EarleyItem>> waiting_;
  std::vector<Root> roots_;
};

}  // namespace

std::optional<Recognition> recognise(const RulePoints& grammar, Input word, bool with_derivation,
                                     Budget& budget) {
  return SharedSets(grammar, with_derivation, budget).run(word);
}

}  // namespace stomata::optimized
