#pragma once

#include <cstddef>
#include <memory>

#include "stomata/reference/descriptions/answer.hpp"
#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::reference {

/// Answers for one automaton or grammar. It keeps no reference to its arguments, and several
/// threads may ask it at once. Constructors throw InputError; a spent budget gives a partial
/// answer.
class Engine {
 public:
  explicit Engine(const AutomatonDescription& automaton, const Settings& settings = {});

  /// Answers through derivations; with `settings.approx` or `settings.via`, whose `relabel` is on
  /// nonterminals, through the grammar's automaton.
  explicit Engine(const Grammar& grammar, const Settings& settings = {});

  /// ⟦M⟧(word).
  [[nodiscard]] WeightAnswer weight(const Word& word) const;

  /// The `n` best runs on `word`. A run of weight zero is a run, and comes last.
  [[nodiscard]] ParseAnswer parse(const Word& word, std::size_t n) const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

}  // namespace stomata::reference
