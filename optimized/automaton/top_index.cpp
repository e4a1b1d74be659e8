#include "stomata/optimized/automaton/top_index.hpp"

namespace stomata::optimized {

TopIndex::TopIndex(const Control& control, const StackStorage* stack) {
  for (std::size_t i = 0; stack != nullptr && i < stack->moves.size(); ++i) {
    const Test test = stack->moves[i].predicate & stack->moves[i].guard;
    tested_.push_back(test.kind == Test::top ? test.symbol : kNone);
  }
  std::vector<std::pair<Id, Control::Arc>> arcs;
  for (Id state = 0; state < control.states(); ++state) {
    for (const Control::Arc& arc : control.reading(state)) arcs.emplace_back(state, arc);
    for (const Control::Arc& arc : control.silent(state)) arcs.emplace_back(state, arc);
  }
  if (stack != nullptr) {
    std::ranges::stable_sort(arcs, {}, [&](const auto& entry) { return tested_by(entry.second); });
  }
  arcs_ = {control.states(), arcs};
}

}  // namespace stomata::optimized
