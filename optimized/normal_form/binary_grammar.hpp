#pragma once

#include <string>
#include <vector>

#include "stomata/optimized/forest/weights.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::optimized {

/// An MCFG in normal form, whose derivations match the original's one to one. A rule has one child
/// or two and no terminals, and every nonterminal's components stand in the word in their order.
struct BinaryGrammar {
  /// How a rule lines up components: '0' takes the next of the left child, '1' the next of the
  /// right one, and ',' begins the head's next.
  using Yield = std::string;

  struct Nonterminal {
    Id fan_out = 1;
    Id original = kNone;
  };
  struct Rule {
    Id head = 0;
    Id left = 0;
    Id right = kNone;
    Id yield = 0;
    Id label = kNone;  ///< The original rule that this one completes, so labels are in postorder.
    bool mirrored = false;  ///< The right child comes first in that postorder.
  };

  static constexpr Id kGoal = 0;
  static constexpr Id kEmpty = 1;  ///< Derives ε.
  static constexpr Id preterminal(Id terminal) { return terminal + 2; }

  std::vector<Nonterminal> nonterminals;
  std::vector<Rule> rules;
  Interner<Yield> yields;
};

/// Leaves out the rules of weight zero, and those that no start symbol reaches.
[[nodiscard]] BinaryGrammar binarize(const Grammar& grammar, const Weights& weights);

}  // namespace stomata::optimized
