#pragma once

#include <functional>
#include <optional>

#include "stomata/reference/descriptions/grammar.hpp"
#include "stomata/reference/descriptions/proofs.hpp"

namespace stomata::analysis {

/// A proof that some grammars have no word in common, or such a word, or neither.
struct Separation {
  std::optional<DisjointnessProof> proof{};
  std::optional<Word> word{};
};

/// Intersects regular approximations of the grammars, which are in `boolean`. A word of that
/// intersection that some grammar lacks is generalised and taken out, and now and then the symbols
/// are counted. A common word that is not `genuine` is passed over. This may not end, so the caller
/// needs a Deadline.
[[nodiscard]] Separation separate(std::vector<Grammar> grammars,
                                  const std::function<bool(const Word&)>& genuine, Budget& budget);

}  // namespace stomata::analysis
