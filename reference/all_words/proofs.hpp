#pragma once

#include "stomata/reference/all_words/outlines.hpp"

/// The checker of proofs about all words. Each check throws Rejected unless the proof shows what it
/// is meant to, and GaveUp if it cannot tell.
namespace stomata::certificates {

/// That no word is in all of the grammars.
void check_disjoint(const std::vector<Grammar>& grammars, const DisjointnessProof& proof);

/// That the pair's grammar on that side has no word that the other lacks.
void check_inclusion(const CfgPair& pair, std::size_t side, const InclusionProof& proof);

/// Two derivations of a word differ first in their production, or in where a body is cut. So a
/// grammar is unambiguous just if no such overlap has a word (Brabrand, Giegerich and Møller 2007).
struct Overlap {
  Index production;
  Index other = kNoIndex;  ///< Another production of the head, whose body may derive the same word.
  Index cut = 0;  ///< Or else the place before which the body's part may end early or late.
};

/// The overlaps of the nonterminals that the roots do not reach, but for some that are plainly
/// empty.
[[nodiscard]] std::vector<Overlap> overlaps_of(const Cfg& cfg, const Form& roots);

/// Two grammars whose common words are those of the overlap. Terminal t is named t, or in the
/// second and third stretch of a word with two cuts, t + T and t + 2T, where T is the number of
/// terminals.
[[nodiscard]] std::vector<Grammar> sides_of(const Cfg& cfg, const Overlap& overlap);

void check_unambiguous(const Cfg& cfg, const UnambiguityProof& proof);

/// That no two runs read one word, by following all pairs of runs. It ends only if the runs visit
/// finitely many configurations.
void check_pairs_of_runs(const Subject& subject);

}  // namespace stomata::certificates
