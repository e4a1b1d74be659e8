#include "stomata/optimized/earley/earley.hpp"

#include "stomata/optimized/earley/earley_sets.hpp"

namespace stomata::optimized {
namespace {

std::optional<Forest> forest_of_sets(const RulePoints& grammar, Input word,
                                     const ForestObserver& watch, std::optional<RuleOrder> jumps,
                                     Budget& budget) {
  EarleySets sets(grammar, budget);
  Forest& forest = sets.forest;
  if (word.size() < budget.thresholds().tail_call_length) jumps.reset();
  if (jumps) sets.jump_over_tail_calls();
  std::vector<EarleyItem> kernel;
  for (const Id terminal : word) {
    const Lookahead& next = sets.close(terminal);
    if (jumps == RuleOrder::any) sets.merge_tail_calls(next, 2);
    if (!watch(forest)) return std::nullopt;
    for (EarleyItem& item : kernel = sets.scanned(terminal)) {
      const Id before = std::exchange(item.node, forest.add_node());
      forest.add({item.node, before});
    }
    sets.begin_set(kernel);
  }
  sets.close(kNone);
  for (Id start = 0; start < grammar.start.size(); ++start) {
    if (sets.completed(start) != kNone) forest.accept(sets.completed(start));
  }
  return std::move(forest);
}

}  // namespace

std::optional<Forest> earley_parse(const RulePoints& grammar, Input word,
                                   const ForestObserver& watch, RuleOrder order, Budget& budget) {
  return forest_of_sets(grammar, word, watch, order, budget);
}

Forest earley_forest(const RulePoints& grammar, Input word, Budget& budget) {
  return forest_of_sets(
             grammar, word, [](Forest& /*forest*/) { return true; }, std::nullopt, budget)
      .value();
}

}  // namespace stomata::optimized
