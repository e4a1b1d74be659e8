#pragma once

#include <memory>

#include "stomata/optimized/storage/stepper.hpp"
#include "stomata/reference/descriptions/declared_image.hpp"

namespace stomata::optimized {

/// A declared storage or its image, with the operations of an automaton's transitions.
class DeclaredStorage {
 public:
  /// Throws InputError for a name that is not declared, and for a chain that does not apply.
  DeclaredStorage(const AutomatonDescription& automaton, const Chain& chain);

  [[nodiscard]] bool is_image() const { return image_ != nullptr; }
  [[nodiscard]] bool is_finite() const { return finite_; }
  [[nodiscard]] bool is_deterministic() const { return deterministic_; }

  /// It evaluates the declarations, or under a strategy asks for Def. 14. It refers to this object.
  [[nodiscard]] std::unique_ptr<Stepper> stepper(const Thresholds& thresholds) const;

 private:
  SharedDeclarations declarations_;
  std::shared_ptr<const DeclaredImage> image_;
  std::vector<std::pair<Operation, InstructionDescription>> operations_;
  std::vector<Id> operation_of_;  // For each transition.
  bool finite_ = false;
  bool deterministic_ = false;
};

}  // namespace stomata::optimized
