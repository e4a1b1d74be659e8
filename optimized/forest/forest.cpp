#include "stomata/optimized/forest/forest.hpp"

#include <algorithm>

#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

constexpr std::size_t kLargeAllocation = std::size_t{1} << 22U;

/// Tarjan's algorithm, with its own stack: a forest is as deep as its word is long.
/// Calls `emit(nodes)` for each strongly connected component that the roots reach, tails first.
template <class Emit>
void for_each_component(const Groups<Edge>& edges, Id nodes, std::span<const Id> roots,
                        Budget& budget, Emit emit) {
  struct Frame {
    Id node;
    Id place;  // In `open`.
    Id next_tail;
  };
  std::vector<Id> low(nodes, 0);  // 0: unseen. kNone: emitted. Otherwise 1 + a place in `open`.
  std::vector<Id> open;
  std::vector<Frame> frames;
  const auto enter = [&](Id node) {
    frames.push_back({node, count(open), 0});
    open.push_back(node);
    low[node] = count(open);
  };
  for (const Id root : roots) {
    if (low[root] == 0) enter(root);
    while (!frames.empty()) {
      Frame& frame = frames.back();
      const std::span<const Edge> own = edges[frame.node];
      Id unseen = kNone;
      for (; frame.next_tail < 2 * own.size(); ++frame.next_tail) {
        const Edge& edge = own[frame.next_tail / 2];
        const Id tail = frame.next_tail % 2 == 0 ? edge.left : edge.right;
        if (tail == kNone) continue;
        if (low[tail] == 0) {
          unseen = tail;
          break;
        }
        low[frame.node] = std::min(low[frame.node], low[tail]);
      }
      if (unseen != kNone) {
        enter(unseen);
        continue;
      }
      budget.spend(own.size());
      if (low[frame.node] == frame.place + 1) {
        const std::span<const Id> component = std::span(open).subspan(frame.place);
        emit(component);
        for (const Id node : component) low[node] = kNone;
        open.resize(frame.place);
      }
      frames.pop_back();
    }
  }
}

}  // namespace

void Forest::grow() {
  if (edges_.size() >= kNone / 4) throw GaveUp("the forest of runs outgrew its 32-bit indices");
  const std::size_t bytes = edges_.size() * sizeof(Edge);
  if (bytes > kLargeAllocation) budget_->reserve(bytes);
  edges_.reserve(std::max<std::size_t>(64, 2 * edges_.size()));
}

std::vector<Id> Forest::heads() const {
  std::vector<bool> has_edge(nodes_, false);
  for (const Edge& edge : edges_) has_edge[edge.head] = true;
  std::vector<Id> heads;
  for (Id node = 0; node < nodes_; ++node) {
    if (has_edge[node]) heads.push_back(node);
  }
  return heads;
}

OrderedForest::OrderedForest(const Forest& forest, Budget& budget)
    : OrderedForest(forest, std::vector<Id>(forest.goal() == kNone ? 0 : 1, forest.goal()),
                    budget) {}

OrderedForest::OrderedForest(const Forest& forest, std::span<const Id> roots, Budget& budget)
    : all_nodes_(forest.nodes()) {
  if (roots.empty()) return;
  const std::size_t bytes = forest.edges().size() * sizeof(Edge);
  if (bytes > kLargeAllocation) budget.reserve(bytes);
  const Groups<Edge> by_head(forest.nodes(), [&](auto add) {
    for (const Edge& edge : forest.edges()) add(edge.head, edge);
  });
  // Reserved pages cost nothing until they are written, and nothing is copied twice.
  edges_.reserve(forest.edges().size());
  starts_.reserve(forest.nodes() + 1);
  originals_.reserve(forest.nodes());

  std::vector<Id> renamed(forest.nodes());
  const auto rename = [&](Id node) { return node == kNone ? kNone : renamed[node]; };
  for_each_component(by_head, forest.nodes(), roots, budget, [&](std::span<const Id> members) {
    const Component component{nodes(), nodes() + count(members)};
    for (const Id node : members) {
      renamed[node] = nodes();
      originals_.push_back(node);
    }
    bool loops = false;
    for (const Id node : members) {
      for (const Edge& edge : by_head[node]) {
        edges_.push_back({renamed[node], rename(edge.left), rename(edge.right), edge.label});
        loops = loops || component.has(edges_.back().left) || component.has(edges_.back().right);
      }
      starts_.push_back(count(edges_));
    }
    if (loops) cycles_.push_back(component);
  });
}

double OrderedForest::longest_run() const {
  std::vector<double> longest(nodes(), 0);
  const auto of = [&](Id node) { return node == kNone ? 0 : longest[node]; };
  double most = 0;
  for (Id node = 0; node < nodes(); ++node) {
    double own = 0;
    for (const Edge& edge : edges(node)) {
      own = std::max(own, of(edge.left) + of(edge.right) + (edge.label == kNone ? 0 : 1));
    }
    longest[node] = own;
    most = std::max(most, own);
  }
  return most;
}

std::vector<Id> parts_of(Id nodes, const std::vector<Edge>& edges, Budget& budget) {
  const Groups<Edge> by_head(nodes, [&](auto add) {
    for (const Edge& edge : edges) add(edge.head, edge);
  });
  std::vector<Id> all(nodes);
  std::iota(all.begin(), all.end(), 0);
  std::vector<Id> parts(nodes);
  for_each_component(by_head, nodes, all, budget,
                     [&, next = Id{0}](std::span<const Id> members) mutable {
                       for (const Id node : members) parts[node] = next;
                       ++next;
                     });
  return parts;
}

}  // namespace stomata::optimized
