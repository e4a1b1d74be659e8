#pragma once

#include <functional>
#include <optional>

#include "stomata/proofs-smt/prove.hpp"

namespace stomata::smt {

enum class Inclusion {
  superset,  ///< L(A(M)) ⊇ L(M)
  subset,    ///< L(A(M)) ⊆ L(M)
};

/// Whether a word is in L(A(M)), if `approximated`, or in L(M); nothing if that is not known.
using Membership = std::function<std::optional<bool>(bool approximated, const Word& word)>;

/// Decides the inclusion for a given automaton over any storage, on all words that the smaller
/// side accepts in at most `options.bounds.steps` steps (8 by default). Z3 chooses the word; a
/// counterexample is a shortest one. As the other side may need a longer run, a word counts only
/// if the reference confirms it, or `fallback` where the reference gives up.
[[nodiscard]] Result prove_inclusion(const AutomatonDescription& automaton, const Chain& chain,
                                     Inclusion inclusion, const Options& options,
                                     const Membership& fallback = {});

}  // namespace stomata::smt
