#include "stomata/optimized/decisions/inclusion.hpp"

#include <queue>

#include "stomata/optimized/decisions/trail.hpp"
#include "stomata/optimized/products/state_predictions.hpp"

namespace stomata::optimized {
namespace {

/// Goes through the pairs of states breadth-first, but only into those that `is_new` lets pass.
template <class IsNew, class Refutes>
std::optional<Letters> search_pairs(Subsets& a, Subsets& b, IsNew is_new, Refutes refutes,
                                    Budget& budget) {
  std::vector<std::pair<Id, Id>> pairs{{Subsets::kInitial, Subsets::kInitial}};
  Trail trail;
  for (Id i = 0; i < pairs.size(); ++i) {
    const auto [p, q] = pairs[i];
    if (refutes(a.is_final(p, budget), b.is_final(q, budget))) return trail.word_of(i);
    std::span<const Subsets::Move> left = a.moves(p, budget);
    std::span<const Subsets::Move> right = b.moves(q, budget);
    while (!left.empty() || !right.empty()) {
      budget.spend(4);
      const Id letter =
          std::min(left.empty() ? kNone : left[0].letter, right.empty() ? kNone : right[0].letter);
      const auto take = [&](std::span<const Subsets::Move>& moves) {
        if (moves.empty() || moves[0].letter != letter) return Subsets::kDead;
        return std::exchange(moves, moves.subspan(1))[0].to;
      };
      const std::pair next{take(left), take(right)};
      if (!is_new(next.first, next.second)) continue;
      pairs.push_back(next);
      trail.extend(i, letter);
    }
  }
  return std::nullopt;
}

/// Earley's algorithm with the automaton's states for positions, and the shortest items first.
class Intersection {
 public:
  Intersection(const SupportGrammar& support, const std::vector<Id>& letters, Subsets& automaton,
               Budget& budget)
      : support_(support), letters_(letters), automaton_(automaton), budget_(budget) {}

  std::optional<Letters> shortest_rejected() {
    predictions_.predict(BinaryGrammar::kGoal, Subsets::kInitial);
    for (Id begun = 0;;) {
      while (begun < predictions_.size()) begin(begun++);
      if (agenda_.empty()) return std::nullopt;
      const Item item = agenda_.top();
      agenda_.pop();
      if (!finished_.insert(pair_key(item.prediction, item.to)).second) continue;
      const Id id = count(items_);
      items_.push_back(item);
      if (item.prediction == 0 && !automaton_.is_final(item.to, budget_)) return word_of(id);
      predictions_[item.prediction].items.push_back(id);
      // Rules that begin to wait after this point find the item in `wait`.
      for (std::size_t i = predictions_[item.prediction].waiting.size(); i-- > 0;) {
        advance(predictions_[item.prediction].waiting[i], id);
      }
    }
  }

 private:
  /// A predicted nonterminal has a word of that length which leads to the state `to`.
  struct Item {
    std::size_t length;
    Id prediction;
    Id to;
    Id left = kNone;
    Id right = kNone;
    bool operator>(const Item& other) const { return length > other.length; }
  };

  void begin(Id id) {
    const Id nonterminal = predictions_[id].nonterminal;
    const Id from = predictions_[id].from;
    if (nonterminal == BinaryGrammar::kEmpty) agenda_.push({0, id, from});
    if (const Id terminal = support_.terminal(nonterminal); terminal != kNone) {
      agenda_.push({1, id, automaton_.after(from, letters_[terminal], budget_)});
    }
    for (const Id rule : support_.rules_of(nonterminal)) {
      wait({id, rule}, support_.rules()[rule].left, from);
    }
  }

  void wait(Waiter waiter, Id nonterminal, Id from) {
    budget_.spend(16);
    const Id id = predictions_.predict(nonterminal, from);
    predictions_[id].waiting.push_back(waiter);
    for (std::size_t i = 0; i < predictions_[id].items.size(); ++i) {
      advance(waiter, predictions_[id].items[i]);
    }
  }

  void advance(Waiter waiter, Id child) {
    budget_.spend(8);
    const Item& item = items_[child];
    const Id right = support_.rules()[waiter.rule].right;
    if (waiter.left == kNone && right != kNone) {
      wait({waiter.prediction, waiter.rule, child}, right, item.to);
    } else if (!finished_.contains(pair_key(waiter.prediction, item.to))) {
      const std::size_t before = waiter.left == kNone ? 0 : items_[waiter.left].length;
      agenda_.push(
          {joint_length(before, item.length), waiter.prediction, item.to, waiter.left, child});
    }
  }

  Letters word_of(Id root) {
    Letters word;
    for (std::vector<Id> open{root}; !open.empty();) {
      const Id id = open.back();
      open.pop_back();
      budget_.spend();
      if (id == kNone || items_[id].length == 0) continue;
      const Item& item = items_[id];
      const Id terminal = support_.terminal(predictions_[item.prediction].nonterminal);
      if (terminal != kNone) word.push_back(letters_[terminal]);
      open.insert(open.end(), {item.right, item.left});
    }
    return word;
  }

  const SupportGrammar& support_;
  const std::vector<Id>& letters_;
  Subsets& automaton_;
  Budget& budget_;
  StatePredictions predictions_;
  std::priority_queue<Item, std::vector<Item>, std::greater<>> agenda_;
  std::vector<Item> items_;
  HashSet<std::uint64_t> finished_;
};

}  // namespace

std::optional<Letters> first_difference(Subsets& a, Subsets& b, Budget& budget) {
  // A union-find forest, with the states of `a` at even places and those of `b` at odd ones.
  std::vector<Id> parents;
  const auto root = [&](Id place) {
    while (parents.size() <= place) parents.push_back(count(parents));
    while (parents[place] != place) place = parents[place] = parents[parents[place]];
    return place;
  };
  const auto is_new = [&](Id p, Id q) {
    const Id left = root(2 * p);
    const Id right = root(2 * q + 1);
    parents[left] = right;
    return left != right;
  };
  return search_pairs(a, b, is_new, std::not_equal_to<>{}, budget);
}

std::optional<Letters> first_outside(Subsets& a, Subsets& b, Budget& budget) {
  HashSet<std::uint64_t> seen;
  const auto is_new = [&](Id p, Id q) {
    return p != Subsets::kDead && seen.insert(pair_key(p, q)).second;
  };
  return search_pairs(
      a, b, is_new, [](bool in_a, bool in_b) { return in_a && !in_b; }, budget);
}

std::optional<Letters> shortest_outside(const SupportGrammar& a, const std::vector<Id>& letters,
                                        Subsets& b, Budget& budget) {
  return Intersection(a, letters, b, budget).shortest_rejected();
}

}  // namespace stomata::optimized
