#include "stomata/optimized/products/product_forest.hpp"

#include <array>
#include <string>
#include <tuple>

#include "stomata/optimized/products/restriction.hpp"
#include "stomata/optimized/products/state_predictions.hpp"

namespace stomata::optimized {
namespace {

/// What both ways to find the items share: the leaves, and the goal.
class ProductBuilder {
 public:
  ProductBuilder(const SupportGrammar& support, const Listing& automaton, Budget& spending)
      : grammar(support), budget(spending), product{Forest(spending)} {
    std::vector<std::pair<Id, Id>> silent;
    for (Id state = 0; state < automaton.arcs.size(); ++state) {
      for (const FiniteAutomaton::Arc& arc : automaton.arcs[state]) {
        product.arcs.push_back(arc);
        add({add_node({kNone, state, arc.to}), kNone, kNone, arc.label});
        if (arc.read == kNone) silent.emplace_back(arc.to, product.forest.nodes() - 1);
      }
    }
    const Id arcs = count(product.arcs);
    for (Id arc = 0; arc < arcs; ++arc) {
      const auto [read, label, to] = product.arcs[arc];
      if (read != kNone)
        add({node_for({BinaryGrammar::preterminal(read), product.items[arc].from, to}), arc});
    }
    for (Id state = 0; state < automaton.arcs.size(); ++state) {
      if (automaton.final[state]) add({node_for({kNone, state, kNone})});
    }
    // Each ε-arc belongs to the terminal after it, or to the end, so that no path counts twice.
    const Groups<Id> entering(automaton.arcs.size(), silent);
    for (Id node = arcs; node < product.forest.nodes(); ++node) {
      const ProductForest::Item item = product.items[node];
      for (const Id arc : entering[item.from])
        add({node_for({item.nonterminal, product.items[arc].from, item.to}), arc, node});
      if (item.nonterminal != kNone) leaves.push_back(node);
    }
  }

  Id add_node(const ProductForest::Item& item) {
    product.items.push_back(item);
    return product.forest.add_node();
  }

  /// For an item of one component.
  Id node_for(const ProductForest::Item& item) {
    const auto [entry, added] =
        nodes_.try_emplace({item.nonterminal, item.from, item.to}, product.forest.nodes());
    if (added) add_node(item);
    return entry->second;
  }

  void add(Edge edge, Id rule = kNone) {
    if (rule != kNone) {
      edge.label = grammar.rules()[rule].label;
      if (grammar.rules()[rule].mirrored) std::swap(edge.left, edge.right);
    }
    product.forest.add(edge);
    product.rules.push_back(rule);
  }

  ProductForest finish() && {
    const Id nodes = product.forest.nodes();
    for (Id node = 0; node < nodes; ++node) {
      const auto [nonterminal, from, to] = product.items[node];
      if (nonterminal != BinaryGrammar::kGoal || from != 0) continue;
      const auto end = nodes_.find({kNone, to, kNone});
      if (end != nodes_.end()) product.forest.accept(node, end->second);
    }
    product.items.resize(product.forest.nodes(), {kNone, 0, kNone});
    product.rules.resize(product.forest.edges().size(), kNone);
    return std::move(product);
  }

  const SupportGrammar& grammar;
  Budget& budget;
  ProductForest product;
  std::vector<Id> leaves;  ///< The items of the preterminals.

 private:
  HashMap<std::tuple<Id, Id, Id>, Id> nodes_;
};

/// Earley's algorithm with states for positions, for a context-free grammar.
class PredictedItems {
 public:
  explicit PredictedItems(ProductBuilder& builder) : builder_(builder), grammar_(builder.grammar) {
    for (const Id leaf : builder.leaves) {
      const ProductForest::Item& item = builder.product.items[leaf];
      predictions_[predictions_.predict(item.nonterminal, item.from)].items.push_back(leaf);
    }
    predictions_.predict(BinaryGrammar::kGoal, 0);
    for (Id begun = 0; begun < predictions_.size() || !found_.empty() || !waiting_.empty();) {
      if (!waiting_.empty()) {
        const auto [id, waiter] = waiting_.back();
        waiting_.pop_back();
        predictions_[id].waiting.push_back(waiter);
        for (const Id item : predictions_[id].items) advance(waiter, item);
      } else if (!found_.empty()) {
        const auto [id, item] = found_.back();
        found_.pop_back();
        predictions_[id].items.push_back(item);
        for (const Waiter& waiter : predictions_[id].waiting) advance(waiter, item);
      } else {
        begin(begun++);
      }
    }
  }

 private:
  void wait(const Waiter& waiter, Id nonterminal, Id from) {
    builder_.budget.spend(4);
    // All leaves are known.
    if (grammar_.terminal(nonterminal) == kNone || predictions_.contains(nonterminal, from))
      waiting_.emplace_back(predictions_.predict(nonterminal, from), waiter);
  }

  void begin(Id id) {
    const auto& prediction = predictions_[id];
    if (prediction.nonterminal == BinaryGrammar::kEmpty) derive(id, prediction.from, {}, kNone);
    for (const Id rule : grammar_.rules_of(prediction.nonterminal))
      wait({id, rule}, grammar_.rules()[rule].left, prediction.from);
  }

  void advance(const Waiter& waiter, Id child) {
    const Id to = builder_.product.items[child].to;
    const Id right = grammar_.rules()[waiter.rule].right;
    if (waiter.left == kNone && right != kNone) {
      wait({waiter.prediction, waiter.rule, child}, right, to);
    } else {
      derive(waiter.prediction, to,
             right == kNone ? Edge{kNone, child} : Edge{kNone, waiter.left, child}, waiter.rule);
    }
  }

  void derive(Id id, Id to, Edge edge, Id rule) {
    builder_.budget.spend(4);
    const Id next = builder_.product.forest.nodes();
    edge.head = builder_.node_for({predictions_[id].nonterminal, predictions_[id].from, to});
    builder_.add(edge, rule);
    if (edge.head == next) found_.emplace_back(id, next);
  }

  ProductBuilder& builder_;
  const SupportGrammar& grammar_;
  StatePredictions predictions_;
  // Each is for a prediction, and has not yet met those of the other kind.
  std::vector<std::pair<Id, Waiter>> waiting_;
  std::vector<std::pair<Id, Id>> found_;
};

/// All items, bottom-up, for any fan-out.
class TupleItems {
 public:
  TupleItems(ProductBuilder& builder, const Listing& automaton)
      : builder_(builder), grammar_(builder.grammar), parts_(parts_of(automaton, builder.budget)) {
    for (const Id leaf : builder.leaves) {
      const auto [nonterminal, from, to] = builder.product.items[leaf];
      tuples_({nonterminal, from, to});
      nodes_.push_back(leaf);
    }
    for (Id state = 0; state < automaton.arcs.size(); ++state)
      builder.add({node_for({BinaryGrammar::kEmpty, state, state})});
    for (Id tuple = 0; tuple < tuples_.size(); ++tuple) combine(tuple);
  }

 private:
  using Tuple = std::u32string;  // A nonterminal, and the start and end of each component.

  Id node_for(const Tuple& tuple) {
    builder_.budget.spend(8);
    const Id number = tuples_(tuple);
    if (number == nodes_.size())
      nodes_.push_back(builder_.add_node({tuple[0], tuple[1], tuple.back()}));
    return nodes_[number];
  }

  /// The places in the two children's tuples of two bounds that touch, or 0 if none do.
  [[nodiscard]] std::array<Id, 2> touching(const SupportGrammar::Rule& rule) const {
    std::array<Id, 2> next{1, 1};
    char previous = ',';
    for (const char part : grammar_.yield(rule)) {
      if (part != ',' && previous != ',' && part != previous) {
        --next.at(previous - '0');
        return next;
      }
      if (part != ',') next.at(part - '0') += 2;
      previous = part;
    }
    return {};
  }

  /// Combines the tuple with all earlier ones. It is indexed between its two roles, right child and
  /// left child, so that it pairs with itself only once.
  void combine(Id number) {
    const Tuple tuple = tuples_[number];
    for (const bool right : {true, false}) {
      for (const SupportGrammar::Use use : grammar_.uses_of(tuple[0])) {
        if (use.right != right) continue;
        builder_.budget.spend(2);
        const Id sibling = grammar_.sibling(use);
        if (sibling == kNone) {
          apply(use.rule, number, kNone);
          continue;
        }
        const std::array<Id, 2> places = touching(grammar_.rules()[use.rule]);
        const Id own = places.at(right ? 1 : 0);
        const auto others =
            listed_.find({sibling, places.at(right ? 0 : 1), own == 0 ? sibling : Id{tuple[own]}});
        if (others == listed_.end()) continue;
        for (const Id other : others->second)
          apply(use.rule, right ? other : number, right ? number : other);
      }
      for (Id place = 0; right && place < tuple.size(); ++place)
        listed_[{tuple[0], place, tuple[place]}].push_back(number);
    }
  }

  void apply(Id rule, Id left, Id right) {
    builder_.budget.spend();
    head_.assign(1, grammar_.rules()[rule].head);
    std::array<std::size_t, 2> next{1, 1};
    bool gap = true;
    for (const char part : grammar_.yield(grammar_.rules()[rule])) {
      if (part == ',') {
        gap = true;
        continue;
      }
      const Tuple& child = tuples_[part == '0' ? left : right];
      const std::size_t start = std::exchange(next.at(part - '0'), next.at(part - '0') + 2);
      if (head_.size() > 1 &&
          (gap ? parts_[child[start]] > parts_[head_.back()] : child[start] != head_.back()))
        return;
      if (std::exchange(gap, false)) head_.append(2, child[start]);
      head_.back() = child[start + 1];
    }
    builder_.add({node_for(head_), nodes_[left], right == kNone ? kNone : nodes_[right]}, rule);
  }

  ProductBuilder& builder_;
  const SupportGrammar& grammar_;
  std::vector<Id> parts_;
  Interner<Tuple> tuples_;
  std::vector<Id> nodes_;                                    // By tuple.
  HashMap<std::tuple<Id, Id, Id>, std::vector<Id>> listed_;  // By nonterminal, place and its value.
  Tuple head_;
};

}  // namespace

ProductForest product_forest(const SupportGrammar& grammar, const Listing& automaton,
                             Budget& budget) {
  ProductBuilder builder(grammar, automaton, budget);
  if (grammar.context_free()) {
    const PredictedItems items(builder);
  } else {
    const TupleItems items(builder, automaton);
  }
  return std::move(builder).finish();
}

}  // namespace stomata::optimized
