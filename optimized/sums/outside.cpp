#include "stomata/optimized/sums/outside.hpp"

namespace stomata::optimized {

std::map<Id, WeightAnswer> weighted_uses(Forest& forest,
                                         const std::function<Id(const Edge&)>& kind_of,
                                         const Weights& weights, Budget& budget) {
  const OrderedForest used(forest, budget);
  if (used.empty()) return {};
  const Id first = forest.nodes();
  for (Id node = 0; node < used.nodes(); ++node) forest.add_node();
  const auto outside = [&](Id node) { return first + node; };
  const auto inside = [&](Id node) { return node == kNone ? kNone : used.original(node); };
  forest.add({outside(used.goal())});
  std::map<Id, Id> nodes{{kNone, forest.goal()}};
  for (const auto& [head, left, right, label] : used.edges()) {
    if (left != kNone) forest.add({outside(left), outside(head), inside(right), label});
    if (right != kNone) forest.add({outside(right), outside(head), inside(left), label});
    const Id kind = kind_of({inside(head), inside(left), inside(right), label});
    if (kind == kNone) continue;
    if (!nodes.contains(kind)) nodes[kind] = forest.add_node();
    const Id below = forest.add_node();
    forest.add({below, inside(left), inside(right), label});
    forest.add({nodes[kind], outside(head), below});
  }
  std::vector<Id> roots;
  roots.reserve(nodes.size());
  for (const auto& entry : nodes) roots.push_back(entry.second);
  std::vector<WeightAnswer> answers = sums(forest, roots, weights, budget);
  std::map<Id, WeightAnswer> uses;
  for (const auto& entry : nodes) uses.emplace(entry.first, std::move(answers[uses.size()]));
  return uses;
}

}  // namespace stomata::optimized
