#pragma once

#include "stomata/proofs-smt/conjectures/question.hpp"
#include "stomata/reference/computable/search/following.hpp"

namespace stomata::smt {

/// The two storages of a conjecture, as the reference has them.
struct Sides {
  std::vector<TransitionDescription> operations;
  reference::Follower left;
  reference::Follower right;

  /// With one transition for each predicate and each instruction, or else for each pair of them.
  static Sides of(const Conjecture& conjecture, bool paired = false);
};

}  // namespace stomata::smt
