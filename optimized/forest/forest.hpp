#pragma once

#include <span>
#include <vector>

#include "stomata/optimized/tables/ids.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::optimized {

/// One way to derive `head`: a run of `left`, then one of `right`, then the transition or rule
/// `label`. Each of the three may be kNone.
struct Edge {
  Id head = kNone;
  Id left = kNone;
  Id right = kNone;
  Id label = kNone;
};

/// The runs on one word, as a hypergraph. Searches build it without knowing the semiring, and it is
/// weighed without knowing the storage. Every node must have a derivation.
class Forest {
 public:
  explicit Forest(Budget& budget) : budget_(&budget) {}

  Id add_node() { return nodes_++; }
  void add(const Edge& edge) {
    if (edges_.size() == edges_.capacity()) grow();
    edges_.push_back(edge);
    budget_->spend();
  }
  /// Adds one way to reach the goal, which exists only once there is one.
  void accept(Id left, Id right = kNone) {
    if (goal_ == kNone) goal_ = add_node();
    add({goal_, left, right});
  }

  /// Whether the growing forest is worth reducing, if `remaining` edges would be left.
  [[nodiscard]] bool has_many_edges(std::size_t remaining) const {
    const Thresholds& thresholds = budget_->thresholds();
    return edges_.size() > thresholds.many_edges + thresholds.edges_per_node * remaining;
  }
  /// Lets a caller that weighs the forest as it grows keep only the edges that it still needs.
  void replace_edges(const std::vector<Edge>& edges) { edges_.assign(edges.begin(), edges.end()); }
  void clear() {
    edges_.clear();
    nodes_ = 0;
    goal_ = kNone;
  }

  /// The nodes that have an edge, from the oldest on.
  [[nodiscard]] std::vector<Id> heads() const;

  [[nodiscard]] Id goal() const { return goal_; }
  [[nodiscard]] Id nodes() const { return nodes_; }
  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }

 private:
  void grow();

  Budget* budget_;
  std::vector<Edge> edges_;
  Id nodes_ = 0;
  Id goal_ = kNone;
};

/// The nodes [begin, end) are strongly connected.
struct Component {
  Id begin = 0;
  Id end = 0;

  [[nodiscard]] bool has(Id node) const { return begin <= node && node < end; }
  [[nodiscard]] Id size() const { return end - begin; }
};

/// The part of a forest that some roots use, renumbered so that tails come before heads, except
/// within a cycle.
class OrderedForest {
 public:
  OrderedForest(const Forest& forest, std::span<const Id> roots, Budget& budget);
  /// The part that the goal uses, with the goal last. Empty if there is no goal.
  OrderedForest(const Forest& forest, Budget& budget);

  [[nodiscard]] bool empty() const { return originals_.empty(); }
  [[nodiscard]] Id nodes() const { return count(originals_); }
  [[nodiscard]] Id goal() const { return nodes() - 1; }
  /// How many nodes the original forest has.
  [[nodiscard]] Id all_nodes() const { return all_nodes_; }
  [[nodiscard]] Id original(Id node) const { return originals_[node]; }
  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  [[nodiscard]] std::span<const Edge> edges(Component nodes) const {
    return {edges_.data() + starts_[nodes.begin], edges_.data() + starts_[nodes.end]};
  }
  [[nodiscard]] std::span<const Edge> edges(Id head) const { return edges({head, head + 1}); }
  [[nodiscard]] bool cyclic() const { return !cycles_.empty(); }

  /// The most labels in a run, if there is no cycle; with cycles, in a run that avoids them.
  [[nodiscard]] double longest_run() const;

  /// Calls `single(node)` or `cycle(component)` for each strongly connected part, tails first.
  template <class Single, class Cycle>
  void bottom_up(Single single, Cycle cycle) const {
    auto next = cycles_.begin();
    for (Id node = 0; node < nodes();) {
      if (next != cycles_.end() && next->begin == node) {
        cycle(*next);
        node = (next++)->end;
      } else {
        single(node++);
      }
    }
  }

 private:
  Id all_nodes_;
  std::vector<Edge> edges_;
  std::vector<Id> starts_{0};
  std::vector<Id> originals_;
  std::vector<Component> cycles_;
};

/// The strongly connected parts of a graph, whose edges lead from heads to tails. For each node,
/// the number of its part, which is above those of all parts that it leads to.
[[nodiscard]] std::vector<Id> parts_of(Id nodes, const std::vector<Edge>& edges, Budget& budget);

}  // namespace stomata::optimized
