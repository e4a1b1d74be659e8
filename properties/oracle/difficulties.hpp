#pragma once

#include "stomata/properties/instances/instance.hpp"

namespace stomata::properties::oracle {

/// What parsers commonly get wrong, or do not claim to handle.
struct Difficulties {
  bool empty_rules = true;     ///< An empty component, or an ε-transition.
  bool cycles = true;          ///< A ⇒⁺ A, or a cycle of ε-transitions.
  bool left_recursion = true;  ///< A ⇒⁺ A α, which for an automaton is a cycle.
  bool ambiguity = true;       ///< Some word, asked about or not, has two runs.
};

/// True only if the model surely has none but the allowed difficulties. Ambiguity is undecidable,
/// so the test errs on the safe side: it looks at a context-free grammar that has a tree for each
/// run or derivation of the model, and takes that as unambiguous only if it is SLR(1).
[[nodiscard]] bool has_only(const Instance& instance, const Difficulties& allowed);

}  // namespace stomata::properties::oracle
