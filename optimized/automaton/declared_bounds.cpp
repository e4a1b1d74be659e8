#include "stomata/optimized/automaton/declared_bounds.hpp"

#include <algorithm>

namespace stomata::optimized {
namespace {

AutomatonDescription without_storage(AutomatonDescription automaton) {
  automaton.storage = {"finite", {"c"}};
  for (TransitionDescription& transition : automaton.transitions) {
    transition.predicate = {"any"};
    transition.instruction = {};
  }
  return automaton;
}

}  // namespace

DeclaredBounds::DeclaredBounds(AutomatonDescription automaton, Chain chain, const Control& control,
                               Budget& budget)
    : automaton_(std::move(automaton)),
      chain_(std::move(chain)),
      control_(control),
      control_level_(without_storage(automaton_), {}, control, budget) {}

const std::vector<Level>& DeclaredBounds::total(Budget& budget) const {
  return total_.get([&] {
    const BudgetScope charged(budget);
    const Declarations fine = automaton_.storage.declarations->under(chain_);
    std::vector<Level> levels;
    for (const auto& strategy : fine.strategies) {
      const Declarations coarse = fine.under({{strategy.first}});
      const auto bounds = unless_undecided([&] {
        const auto image = DeclaredImage::of(fine);
        return !image->undefined_for(coarse) && !image->told_apart_by(coarse);
      });
      if (bounds != true) continue;
      Chain chain = chain_;
      chain.push_back({strategy.first});
      levels.emplace_back(automaton_, chain, control_, budget);
    }
    std::stable_partition(levels.begin(), levels.end(), std::mem_fn(&Level::is_finite));
    return levels;
  });
}

}  // namespace stomata::optimized
