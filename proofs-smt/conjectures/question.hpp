#pragma once

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/strategy.hpp"

namespace stomata::smt {

/// ⟦left(M)⟧ ≤ ⟦right(M)⟧, for every M over the storage and every complete, positively ordered
/// semiring.
struct Conjecture {
  StorageDescription storage;
  Chain left{};
  Chain right{};
  /// Whether the storage's symbols are only a sample, and every alphabet is meant.
  bool any_alphabet = false;
};

}  // namespace stomata::smt
