#pragma once

#include <variant>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/grammar.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata {

/// What a file holds.
using Model = std::variant<AutomatonDescription, Grammar>;

[[nodiscard]] inline const AnySemiring& semiring_of(const Model& model) {
  const auto* grammar = std::get_if<Grammar>(&model);
  return semiring_named(grammar ? grammar->semiring
                                : std::get<AutomatonDescription>(model).semiring);
}

}  // namespace stomata
