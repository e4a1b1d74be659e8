#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>

#include <optional>
#include "stomata/reference/limits/thresholds.hpp"

namespace stomata {

/// What one word, or one construction, may cost.
struct Limits {
  double seconds = 60;
  std::size_t megabytes = 4096;  ///< Resident memory of the whole process.
  double effort = 1;             ///< Scales the searches that may have no end. Not tied to a clock.
  std::size_t steps =
      SIZE_MAX;  ///< As Budget counts them. Ends any search, at the same point always.
  Thresholds thresholds{};

  /// For work that is linear in its input, and so cannot run away.
  static Limits none() { return {std::numeric_limits<double>::infinity(), SIZE_MAX}; }
};

/// Tracks the work done against some Limits. Its methods throw GaveUp once a limit is reached.
class Budget {
 public:
  static constexpr std::int64_t kStepsPerCheck = 1 << 12;

  explicit Budget(const Limits& limits = {}) : limits_(limits) {}
  Budget(const Budget&) = default;
  Budget& operator=(const Budget&) = default;
  ~Budget();

  /// Records work of roughly `steps` table accesses. Cheap enough for an inner loop.
  void spend(std::size_t steps = 1) {
    until_check_ -= static_cast<std::int64_t>(steps);
    if (until_check_ < 0) check();
  }

  /// Looks at the limits now. For a loop that waits, or whose rounds have budgets of their own.
  void check();

  /// To be called before a large allocation.
  void reserve(std::size_t bytes) const;

  /// To be called before a number or text of that size is built. Building and printing cannot be
  /// interrupted, so this throws unless both fit into the time and memory that are left.
  void afford(std::size_t bytes) {
    if (bytes > limits_.thresholds.large_number) afford_large(bytes);
  }

  /// A budget that ends when this one does, or after that many steps of its own.
  [[nodiscard]] Budget part(std::size_t steps) const;
  /// The limits with the time that is left, for work that makes a budget of its own.
  [[nodiscard]] Limits left() const;
  [[nodiscard]] bool out_of_steps() const { return spent_ > limits_.steps; }

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] const Thresholds& thresholds() const { return limits_.thresholds; }

 private:
  void afford_large(std::size_t bytes);

  Limits limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::int64_t until_check_ = kStepsPerCheck;
  std::size_t spent_ = 0;  ///< Up to the last check.
};

/// Sets the budget for the work on this thread that takes no Budget argument: that of readers,
/// writers, semirings and the reference's definitions. Outside any scope, such work has no limit.
class BudgetScope {
 public:
  explicit BudgetScope(Budget& budget) : outer_(std::exchange(current(), &budget)) {}
  /// With a budget of its own.
  explicit BudgetScope(const Limits& limits)
      : own_(limits), outer_(std::exchange(current(), &*own_)) {}
  BudgetScope(const BudgetScope&) = delete;
  BudgetScope& operator=(const BudgetScope&) = delete;
  ~BudgetScope() { current() = outer_; }

  /// Null if there is none.
  static Budget*& current() {
    thread_local Budget* budget = nullptr;
    return budget;
  }

 private:
  std::optional<Budget> own_;
  Budget* outer_;
};

/// The result of the work, in a BudgetScope of those limits.
template <class Work>
auto within_limits(const Limits& limits, Work work) {
  const BudgetScope scope(limits);
  return work();
}

inline void charge(std::size_t steps) {
  if (Budget* budget = BudgetScope::current()) budget->spend(steps);
}
inline void afford(std::size_t bytes) {
  if (Budget* budget = BudgetScope::current()) budget->afford(bytes);
}

/// A limit on all the work on this thread, however many budgets it uses. Once it has passed, every
/// Budget throws Overdue until the Deadline is destroyed. An enclosing Deadline still applies.
class Deadline {
 public:
  using Clock = std::chrono::steady_clock;

  explicit Deadline(Clock::time_point end);
  /// A limit in steps, which may be infinite. The work then stops at the same point on any machine.
  explicit Deadline(double steps);
  Deadline(const Deadline&) = delete;
  Deadline& operator=(const Deadline&) = delete;
  ~Deadline();

  /// The time that many seconds from now, which may be infinitely many.
  [[nodiscard]] static Clock::time_point in(double seconds);

  /// Whether a Deadline of this thread has passed.
  [[nodiscard]] static bool passed();
  /// The steps that this thread may still spend, which may be infinitely many.
  [[nodiscard]] static double steps_left();
  /// The steps that this thread has spent since this was made.
  [[nodiscard]] double spent() const;

 private:
  Clock::time_point outer_end_;
  double outer_steps_;
  double start_;
};

/// While an Interruption exists, the work on this thread polls `wanted` some 50 times a second.
/// Once it has returned true, every Budget on this thread throws Interrupted.
class Interruption {
 public:
  explicit Interruption(std::function<bool()> wanted);
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  [[nodiscard]] static bool possible();
  /// Polls, and throws Interrupted if that is wanted. For work that has no Budget.
  static void obey();

 private:
  std::function<bool()> wanted_;
  Interruption* outer_;
  Deadline::Clock::time_point asked_ = Deadline::Clock::now();
  bool granted_ = false;
};

}  // namespace stomata

#include "stomata/aliases/budget.hpp"
