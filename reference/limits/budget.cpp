#include "stomata/reference/limits/budget.hpp"

#include <fmt/core.h>
#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <utility>

#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/limits/rounding.hpp"

namespace stomata {
namespace {

using Clock = Deadline::Clock;

constexpr auto kMemoryPeriod = std::chrono::milliseconds(4);

thread_local Clock::time_point deadline = Clock::time_point::max();
thread_local Interruption* interruption = nullptr;
// Of all budgets on this thread.
thread_local double steps_spent = 0;
thread_local double steps_allowed = HUGE_VAL;
thread_local Clock::time_point next_memory_check = Clock::now() + kMemoryPeriod;

std::size_t resident_bytes() {
  std::size_t mapped = 0;
  std::size_t resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return resident * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

Budget::~Budget() { steps_spent += static_cast<double>(kStepsPerCheck - until_check_); }

void Budget::reserve(std::size_t bytes) const {
  const auto fits = [&] { return (resident_bytes() >> 20U) + (bytes >> 20U) < limits_.megabytes; };
  if (fits()) return;
  malloc_trim(0);  // What an earlier word freed must not count against this one.
  if (!fits())
    throw GaveUp(fmt::format("the memory limit of {} MB was reached", limits_.megabytes),
                 Cause::memory);
}

void Budget::afford_large(std::size_t bytes) {
  // GMP reduces a fraction, or prints an integer, of some megabytes at about this rate.
  constexpr double kSecondsPerByte = 1e-6;
  // The result, GMP's scratch space, and the digits on their way to the output.
  constexpr std::size_t kCopies = 12;
  constexpr std::size_t kWorthALook = 1U << 16U;
  if (bytes > kWorthALook) {
    const std::chrono::duration<double> elapsed = Clock::now() - start_;
    if (elapsed.count() + kSecondsPerByte * static_cast<double>(bytes) > limits_.seconds) {
      throw GaveUp(fmt::format("the time limit of {} s leaves no time to compute and print a "
                               "result of {} kB or more",
                               limits_.seconds, bytes >> 10U),
                   Cause::time);
    }
    reserve(kCopies * std::min(bytes, SIZE_MAX / kCopies));
  }
  spend(bytes / 8);
}

Budget Budget::part(std::size_t steps) const {
  Budget part(limits_);
  part.limits_.steps = std::min(steps, limits_.steps);
  part.start_ = start_;
  return part;
}

Limits Budget::left() const {
  Limits left = limits_;
  left.seconds -= std::chrono::duration<double>(Deadline::Clock::now() - start_).count();
  left.seconds = std::ceil(std::max(0.0, left.seconds) * 100) / 100;
  return left;
}

void Budget::check() {
  const std::int64_t steps = kStepsPerCheck - std::exchange(until_check_, kStepsPerCheck);
  spent_ += static_cast<std::size_t>(steps);
  steps_spent += static_cast<double>(steps);
  Interruption::obey();
  if (out_of_steps()) {
    throw GaveUp(fmt::format("the limit of {} steps was reached", limits_.steps), Cause::steps);
  }
  const Clock::time_point now = Clock::now();
  if (now > deadline || steps_spent > steps_allowed) throw Overdue();
  const std::chrono::duration<double> elapsed = now - start_;
  if (elapsed.count() > limits_.seconds) {
    throw GaveUp(fmt::format("the time limit of {} s was reached", limits_.seconds), Cause::time);
  }
  if (now > next_memory_check) {
    reserve(0);
    next_memory_check = now + kMemoryPeriod;
  }
}

Deadline::Deadline(Clock::time_point end) : Deadline(HUGE_VAL) {
  deadline = std::min(deadline, end);
}

Deadline::Deadline(double steps)
    : outer_end_(deadline),
      outer_steps_(std::exchange(steps_allowed, std::min(steps_allowed, steps_spent + steps))),
      start_(steps_spent) {}

Deadline::~Deadline() {
  deadline = outer_end_;
  steps_allowed = outer_steps_;
}

bool Deadline::passed() { return steps_spent > steps_allowed || Clock::now() > deadline; }

double Deadline::steps_left() { return std::max(0.0, steps_allowed - steps_spent); }

double Deadline::spent() const { return steps_spent - start_; }

Interruption::Interruption(std::function<bool()> wanted)
    : wanted_(std::move(wanted)), outer_(std::exchange(interruption, this)) {}

Interruption::~Interruption() { interruption = outer_; }

bool Interruption::possible() { return interruption != nullptr; }

void Interruption::obey() {
  if (!possible()) return;
  Interruption& own = *interruption;
  if (!own.granted_ && Clock::now() - own.asked_ > std::chrono::milliseconds(20)) {
    // `wanted_` may run the user's code, in the midst of a chart that rounds in one direction.
    const Rounding usual(FE_TONEAREST);
    own.granted_ = own.wanted_();
    own.asked_ = Clock::now();
  }
  if (own.granted_) throw Interrupted();
}

Clock::time_point Deadline::in(double seconds) {
  constexpr double kCentury = 3e9;  // The clock overflows after 292 years.
  if (seconds > kCentury) return Clock::time_point::max();
  return Clock::now() +
         std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

}  // namespace stomata
