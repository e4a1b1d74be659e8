#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "stomata/optimized/finite/listing.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::optimized {

/// The product of a grammar with an automaton without cycles, as the derivations of one word, which
/// every parser can search. The word lists the states in an order that the arcs follow, and an arc
/// derives the stretch between its ends. The first rules are those of the given grammar.
struct SpelledLattice {
  Grammar grammar;
  Word word;
};

/// `literals` has the weight of each label. Nothing if the automaton has a cycle.
[[nodiscard]] std::optional<SpelledLattice> spell_lattice(
    Grammar grammar, const Listing& lattice, std::span<const std::string_view> literals,
    Budget& budget);

}  // namespace stomata::optimized
