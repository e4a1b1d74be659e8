#pragma once

#include "stomata/optimized/forest/weights.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::properties {

[[nodiscard]] inline optimized::Weights rule_weights(const Grammar& grammar) {
  std::vector<std::string_view> literals;
  literals.reserve(grammar.rules.size());
  for (const Rule& rule : grammar.rules) literals.emplace_back(rule.weight);
  return {semiring_named(grammar.semiring), literals};
}

/// Repeats `round` until it lowers nothing. It is handed the function that lowers.
template <class Round>
void lower_to_fixed_point(Round round) {
  for (bool changed = true; std::exchange(changed, false);) {
    round([&](auto& known, auto offered) {
      changed = changed || offered < known;
      known = std::min(known, offered);
    });
  }
}

}  // namespace stomata::properties
