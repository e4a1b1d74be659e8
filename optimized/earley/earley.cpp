#include "stomata/optimized/earley/earley.hpp"

#include "stomata/optimized/earley/earley_sets.hpp"

namespace stomata::optimized {
namespace {

std::optional<Forest> forest_of_sets(const RulePoints& grammar, Input word,
                                     const ForestObserver& watch, bool may_jump, Budget& budget) {
  EarleySets sets(grammar, budget);
  Forest& forest = sets.forest;
  if (may_jump && word.size() >= budget.thresholds().tail_call_length) sets.jump_over_tail_calls();
  std::vector<EarleyItem> kernel;
  for (const Id terminal : word) {
    sets.close(terminal);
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
                                   const ForestObserver& watch, Budget& budget) {
  return forest_of_sets(grammar, word, watch, true, budget);
}

Forest earley_forest(const RulePoints& grammar, Input word, Budget& budget) {
  return forest_of_sets(
             grammar, word, [](Forest& /*forest*/) { return true; }, false, budget)
      .value();
}

}  // namespace stomata::optimized
