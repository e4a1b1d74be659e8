#pragma once

#include <optional>

#include "stomata/reference/limits/budget.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {

/// The result of `work(budget)`, or nothing if it takes more steps than that or cannot tell. The
/// end of the time or the memory, or of an enclosing Deadline, is still thrown.
template <class Work>
auto attempt(double steps, const Limits& limits, const Work& work)
    -> std::optional<decltype(work(std::declval<Budget&>()))> {
  try {
    const Deadline deadline(steps);
    Budget budget(limits);
    const BudgetScope charged(budget);
    return work(budget);
  } catch (const Overdue&) {
    if (Deadline::passed()) throw;
  } catch (const GaveUp& limit) {
    if (limit.cause() == Cause::time || limit.cause() == Cause::memory) throw;
  }
  return std::nullopt;
}

}  // namespace stomata::analysis
