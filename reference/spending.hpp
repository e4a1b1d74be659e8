#pragma once

#include <cstddef>
#include <utility>

#include "stomata/reference/descriptions/budget.hpp"

namespace stomata::reference {

/// While it lives, this thread's work is charged to its budget. That keeps budgets out of the
/// definitions' signatures. Without one, nothing is limited.
class Spending {
 public:
  explicit Spending(const Limits& limits)
      : budget_(limits), outer_(std::exchange(current(), &budget_)) {}
  Spending(const Spending&) = delete;
  Spending& operator=(const Spending&) = delete;
  ~Spending() { current() = outer_; }

  static Budget*& current() {
    thread_local Budget* budget = nullptr;
    return budget;
  }

 private:
  Budget budget_;
  Budget* outer_;
};

/// Throws GaveUp once the budget is spent.
inline void spend(std::size_t steps = 1) {
  if (Budget* budget = Spending::current()) budget->spend(steps);
}

}  // namespace stomata::reference
