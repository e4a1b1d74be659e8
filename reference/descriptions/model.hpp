#pragma once

#include <variant>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/grammar.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/descriptions/strategy.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata {

/// What a file holds.
using Model = std::variant<AutomatonDescription, Grammar>;

[[nodiscard]] inline const AnySemiring& semiring_of(const Model& model) {
  const auto* grammar = std::get_if<Grammar>(&model);
  return semiring_named(grammar ? grammar->semiring
                                : std::get<AutomatonDescription>(model).semiring);
}

/// The symbols that some transition reads, or the grammar's terminals.
[[nodiscard]] inline std::set<Symbol> symbols_of(const Model& model) {
  if (const auto* grammar = std::get_if<Grammar>(&model))
    return {grammar->terminals.begin(), grammar->terminals.end()};
  std::set<Symbol> symbols;
  for (const TransitionDescription& t : std::get<AutomatonDescription>(model).transitions) {
    if (t.read) symbols.insert(*t.read);
  }
  return symbols;
}

[[nodiscard]] inline const std::optional<CharacterClasses>& characters_of(const Model& model) {
  const auto* grammar = std::get_if<Grammar>(&model);
  return grammar != nullptr ? grammar->characters
                            : std::get<AutomatonDescription>(model).characters;
}

/// The model, which is made from `source`, with the source's classes of characters.
[[nodiscard]] inline Model with_characters_of(const Model& source, Model model) {
  std::visit([&](auto& either) { either.characters = characters_of(source); }, model);
  return model;
}

/// The word as the model reads it: in a text, each character's class stands for it.
[[nodiscard]] inline Word symbols_for(const std::optional<CharacterClasses>& characters,
                                      Word word) {
  return characters ? characters->symbols_for(std::move(word)) : std::move(word);
}

/// Whether a sum over the words of symbols is that over the words of characters.
[[nodiscard]] inline bool sums_each_character(const Model& model) {
  const auto& characters = characters_of(model);
  return !characters || characters->are_single() || semiring_of(model).laws().idempotent;
}

/// Throws InputError unless it is.
inline void require_sums_each_character(const Model& model) {
  if (sums_each_character(model)) return;
  throw InputError(
      "a sum over many words would count a class of characters once; it needs boolean, or a "
      "grammar with at most 1000 characters");
}

/// Calls `visit` on the literal of each rule's or transition's weight.
void for_each_weight(auto& model, auto visit) {
  if (auto* grammar = std::get_if<Grammar>(&model)) {
    for (auto& rule : grammar->rules) visit(rule.weight);
  } else {
    for (auto& t : std::get<AutomatonDescription>(model).transitions) visit(t.weight);
  }
}

/// Whether every weight is one.
[[nodiscard]] inline bool is_unweighted(const Model& model) {
  const AnySemiring& semiring = semiring_of(model);
  bool all = true;
  for_each_weight(model, [&](const std::string& weight) {
    all = all && (weight.empty() || semiring.read(weight) == semiring.one());
  });
  return all;
}

/// Whether the chain begins with `regular` or `embed` on a context-free grammar, where `cf` is
/// none.
[[nodiscard]] inline bool picks_its_automaton(const Grammar& grammar, const Chain& chain) {
  const std::size_t first = leading_cf(chain);
  return first < chain.size() && counts_levels(chain[first]) && is_context_free(grammar);
}

}  // namespace stomata
