#pragma once

#include <random>

#include "stomata/optimized/automaton/control.hpp"
#include "stomata/optimized/forest/weights.hpp"
#include "stomata/properties/instances/instance.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::properties {

[[nodiscard]] inline optimized::Weights rule_weights(const Grammar& grammar) {
  std::vector<std::string_view> literals;
  literals.reserve(grammar.rules.size());
  for (const Rule& rule : grammar.rules) literals.emplace_back(rule.weight);
  return {semiring_named(grammar.semiring), literals};
}

/// The word by the numbers of its terminals, without those that the grammar lacks.
[[nodiscard]] inline std::vector<optimized::Id> input_for(const Grammar& grammar,
                                                          const Word& word) {
  std::vector<optimized::Id> input;
  for (const Symbol& symbol : word) {
    const auto terminal = std::ranges::find(grammar.terminals, symbol);
    if (terminal != grammar.terminals.end()) input.push_back(terminal - grammar.terminals.begin());
  }
  return input;
}

/// An automaton without its weights, as the searches see it.
struct UnweightedAutomaton {
  explicit UnweightedAutomaton(const AutomatonDescription& automaton)
      : alphabet(alphabet_of(automaton)),
        control(automaton, alphabet,
                {semiring_named("boolean"),
                 std::vector<std::string_view>(automaton.transitions.size())}) {}

  static optimized::Interner<Symbol> alphabet_of(const AutomatonDescription& automaton) {
    optimized::Interner<Symbol> symbols;
    for (const TransitionDescription& transition : automaton.transitions)
      symbols(transition.read.value_or(""));
    return symbols;
  }

  /// Without the symbols that it never reads.
  [[nodiscard]] std::vector<optimized::Id> input_for(const Word& word) const {
    std::vector<optimized::Id> input;
    for (const Symbol& symbol : word) {
      if (alphabet.find(symbol) != optimized::kNone) input.push_back(alphabet.find(symbol));
    }
    return input;
  }

  optimized::Interner<Symbol> alphabet;
  optimized::Control control;
};

/// Random numbers seeded by an instance, so that a counterexample reproduces them.
class InstanceRandom {
 public:
  explicit InstanceRandom(const Instance& instance) {
    const std::string text = show(instance);
    std::seed_seq seed(text.begin(), text.end());
    random_.seed(seed);
  }
  optimized::Id below(std::size_t bound) { return random_() % bound; }

 private:
  std::mt19937 random_;
};

/// Repeats `round` until no value changes. `round` gets a function that sets `known` to `offered`
/// if that is less.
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
