#include "stomata/properties/differential/methods.hpp"

#include "stomata/optimized/engine.hpp"
#include "stomata/properties/differential/questions.hpp"

namespace stomata::properties {

bool changes_method(const Instance& instance, std::size_t Thresholds::*threshold) {
  const auto& grammar = std::get<Grammar>(instance.model);
  Limits limits = instance.tuned(kQuickOptimizedLimits);
  const optimized::Engine early(grammar, {.limits = limits});
  limits.thresholds.*threshold = Thresholds{}.*threshold;
  const optimized::Engine usual(grammar, {.limits = limits});
  const auto same = [](const LevelStats& a, const LevelStats& b) {
    return a.name == b.name && a.items == b.items;
  };
  return std::ranges::any_of(instance.words, [&](const Word& word) {
    return !std::ranges::equal(early.weight(word).levels, usual.weight(word).levels, same);
  });
}

}  // namespace stomata::properties
