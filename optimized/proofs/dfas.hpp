#pragma once

#include <optional>

#include "stomata/optimized/finite/listing.hpp"
#include "stomata/reference/descriptions/letters.hpp"
#include "stomata/reference/descriptions/nfa.hpp"

/// Operations on finite automata without weights. A deterministic one has its arcs in the order of
/// their terminals.
namespace stomata::optimized {

/// For a deterministic automaton whose symbols are all in the sorted alphabet.
[[nodiscard]] Listing listing_of(const Nfa& dfa, const std::vector<Symbol>& alphabet);
[[nodiscard]] Nfa nfa_of(const Listing& listing, const std::vector<Symbol>& alphabet);

/// The minimal automaton of the words that two deterministic ones share.
[[nodiscard]] Listing intersection(const Listing& a, const Listing& b, Budget& budget);

/// The minimal deterministic automaton of the words that any automaton rejects.
[[nodiscard]] Listing complement(const Listing& listing, Id terminals, Budget& budget);

/// Of a deterministic automaton.
[[nodiscard]] std::optional<Letters> shortest_word(const Listing& dfa);

/// A shortest word that has two paths.
[[nodiscard]] std::optional<Word> shortest_ambiguous_word(const Nfa& nfa, Budget& budget);

}  // namespace stomata::optimized
