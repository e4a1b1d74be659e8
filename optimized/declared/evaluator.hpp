#pragma once

#include "stomata/optimized/declared/lists.hpp"
#include "stomata/reference/descriptions/declarations.hpp"

namespace stomata::optimized {

/// Evaluates declarations on numbered configurations. The initial one is 0.
class Evaluator {
 public:
  Evaluator(const Declarations& storage, const Thresholds& thresholds);

  /// Makes that the configuration of the next calls, which charge that budget.
  void load(Id configuration, Budget& budget);

  [[nodiscard]] bool holds(const Expression& condition);
  /// The configuration after the line, or kNone.
  [[nodiscard]] Id after(const Assignment& line);

  /// As `Stepper::surcharge`: the work on long lists and numbers.
  [[nodiscard]] std::size_t surcharge() const { return surcharge_; }

 private:
  // Each gives nothing, or kNone, where the expression is undefined.
  std::optional<mpz_class> number(const Expression& e);
  Id symbol(const Expression& e);
  Id list(const Expression& e);

  bool compare(const Expression& e);
  /// The value as a part of a configuration, or kNone if it is undefined or not of that type.
  Id stored(const Expression& e, const Variable& variable);
  /// Whether the expression can give only symbols of that alphabet.
  [[nodiscard]] bool stays_within(const Expression& e, const std::u32string& alphabet) const;

  const Declarations& storage_;
  Budget* budget_ = nullptr;
  Lists lists_;
  Interner<std::string> large_numbers_;
  Interner<std::vector<Id>> configurations_;  // A part for each variable.
  std::vector<Id> current_;
  std::size_t surcharge_ = 0;
};

}  // namespace stomata::optimized
