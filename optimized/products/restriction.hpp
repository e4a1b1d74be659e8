#pragma once

#include <vector>

#include "stomata/optimized/finite/listing.hpp"
#include "stomata/reference/descriptions/nfa.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::optimized {

/// The paths of a finite automaton on a set of words.
struct Restriction {
  Listing listing;
  std::vector<Id> positions;  ///< For each state, how much of the set's word has been read.
};

/// The label of an arc is `first_label` plus the number of its transition. Transitions that read no
/// symbol of the alphabet, or that weigh the semiring's zero, are left out.
[[nodiscard]] Restriction restriction(const Nfa& nfa, const WordSet& words,
                                      const Interner<Symbol>& alphabet, const AnySemiring& semiring,
                                      Id first_label, Budget& budget);

/// For each state, the number of its strongly connected part. No arc leads to a greater one.
[[nodiscard]] std::vector<Id> parts_of(const Listing& listing, Budget& budget);

}  // namespace stomata::optimized
