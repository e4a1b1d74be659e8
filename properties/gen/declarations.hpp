#pragma once

#include "stomata/properties/gen/choices.hpp"
#include "stomata/reference/descriptions/automaton.hpp"

namespace stomata::properties::gen {

/// A storage of up to three variables, with random expressions of every operator. Some of its
/// strategies have finite images, and one is injective.
[[nodiscard]] rc::Gen<StorageDescription> declared_storage();

}  // namespace stomata::properties::gen
