#pragma once

#include "stomata/analysis/exploration/exploration.hpp"
#include "stomata/properties/claims/claims.hpp"

namespace stomata::properties {

/// The configurations of an open storage that are nearest to the initial one, as a finite storage
/// with the strategies as its tables. That is a storage in its own right, so the theorems hold on
/// it whichever preimages it lacks.
class ExploredStorage {
 public:
  ExploredStorage(analysis::OpenStorage storage, const std::vector<analysis::OpenChain>& chains,
                  std::size_t most);

  /// Restricts `scope` to this storage. A case fails only if the unexplored configurations cannot
  /// change M's weight.
  [[nodiscard]] Scope scope_from(Scope scope) const;

  /// As `scope_from`, for a claim. If the claim needs other strategies than the given ones, the
  /// scope gets stand-ins, and `notes` says so.
  [[nodiscard]] Scope scope_for(const Claim& claim, Scope scope,
                                std::vector<std::string>& notes) const;

  /// Whether a counterexample on this part is one on the whole storage. It need not be if a further
  /// preimage could give the right side a run.
  [[nodiscard]] bool can_refute(const Conjecture& conjecture) const {
    return seen_.complete() || conjecture.right.empty();
  }

  /// As `scope_from`, for a conjecture whose right side names all its preimages. A case fails only
  /// if that side weighs the same on the whole storage, so each failure is a counterexample.
  [[nodiscard]] Scope scope_against(Scope scope, const analysis::OpenChain& right) const;

  [[nodiscard]] const analysis::Exploration& exploration() const { return seen_; }

 private:
  std::shared_ptr<const analysis::OpenStorage> storage_;
  analysis::Exploration seen_;
  StorageDescription tables_;
  std::vector<std::vector<Symbol>> images_;  ///< The configurations after each strategy.
  Chain first_steps_;
};

}  // namespace stomata::properties
