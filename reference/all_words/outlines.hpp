#pragma once

#include "stomata/reference/certificates/subject.hpp"
#include "stomata/reference/descriptions/proofs.hpp"

/// The grammars that proofs about all words speak of.
namespace stomata::certificates {

/// Which model a proof is about. The last two have a run for each run of the model (Lem. 20).
enum class Abstraction {
  none,
  cf,       ///< A tree stack becomes a pushdown.
  control,  ///< The storage is ignored.
};

/// A grammar in `boolean` with a derivation for each run. Runs of weight zero count only on
/// request. Under `Abstraction::none` it has no other words, and this ends only for a grammar, a
/// counter, a pushdown, or finitely many configurations.
[[nodiscard]] Grammar grammar_of(const Subject& subject, Abstraction abstraction,
                                 bool with_zero_runs);

/// The useful part of the grammar, over that alphabet, with a new start symbol. Each component of
/// an MCFG becomes a nonterminal, which keeps different derivations apart.
[[nodiscard]] Cfg cfg_of(const Grammar& grammar, const std::vector<Symbol>& alphabet);

/// Which symbols derive ε.
[[nodiscard]] std::vector<bool> nullable_symbols(const Cfg& cfg);

/// The words of non-zero weight of both. Throws Rejected unless they are context-free.
[[nodiscard]] CfgPair pair_of(const Subject& left, const Subject& right);

/// All items that the system derives without those steps, with their numbers in order.
[[nodiscard]] Hypergraph all_items(DeductionSystem& system, const std::vector<bool>& absent,
                                   std::vector<Item>& items);

}  // namespace stomata::certificates
