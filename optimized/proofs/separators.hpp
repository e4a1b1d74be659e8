#pragma once

#include <optional>

#include "stomata/optimized/finite/listing.hpp"
#include "stomata/optimized/normal_form/support_grammar.hpp"
#include "stomata/reference/descriptions/proofs.hpp"

/// Ways to show that grammars have no word in common. The grammars are in `boolean`, and have the
/// same terminals.
namespace stomata::optimized {

[[nodiscard]] SupportGrammar support_of(const Grammar& grammar, Budget& budget);

/// A finite automaton with the word, which the grammar must lack, and with as many other words
/// outside the grammar as adding arcs one by one gives (Gange et al. 2015). `turn` varies their
/// order.
[[nodiscard]] Listing generalised(const Letters& word, const SupportGrammar& grammar,
                                  std::size_t turn, Budget& budget);

/// The cases of a proof that counts how often a word takes each arc of `common`.
[[nodiscard]] std::optional<std::vector<DisjointnessProof::Case>> separate_by_counting(
    std::vector<Grammar> grammars, const Listing& common, Budget& budget);

}  // namespace stomata::optimized
