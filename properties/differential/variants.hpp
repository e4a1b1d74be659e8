#pragma once

#include "stomata/properties/instances/instance.hpp"

/// Other instances whose words have the same weights, and whose runs correspond one to one. None
/// has a chain.
namespace stomata::properties {

/// States, nonterminals and terminals get other names, which sort the other way round.
[[nodiscard]] Instance renamed(Instance instance);

/// The transitions or rules, and the children of each rule, stand in another order.
[[nodiscard]] Instance reordered(Instance instance);

/// For a grammar: it derives each word backwards.
[[nodiscard]] Instance reversed(Instance instance);

/// Some transitions or rules become two, with a new state or nonterminal between them.
[[nodiscard]] Instance split_in_two(Instance instance);

}  // namespace stomata::properties
