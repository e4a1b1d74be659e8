#pragma once

#include <map>
#include <vector>

#include "stomata/properties/gen/choices.hpp"
#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/signature.hpp"

namespace stomata::properties::gen {

/// A storage of that kind, with 1 to 3 symbols if it takes any. A kind that has no operations of
/// its own gets up to 5 configurations and random tables, mostly nondeterministic.
[[nodiscard]] rc::Gen<StorageDescription> storage(const StorageSignature& signature);

/// A storage of any kind in the catalogue.
[[nodiscard]] rc::Gen<StorageDescription> storage();

/// A strategy on a finite storage, defined at least on the first configuration. It is total or
/// injective if asked to be, and otherwise may be either, both or neither.
[[nodiscard]] rc::Gen<std::map<Symbol, Symbol>> table(const std::vector<Symbol>& configurations,
                                                      bool must_be_total, bool must_be_injective);

/// A storage of up to three variables, with random expressions of every operator. Some of its
/// strategies have finite images, and one is injective.
[[nodiscard]] rc::Gen<StorageDescription> declared_storage();

}  // namespace stomata::properties::gen
