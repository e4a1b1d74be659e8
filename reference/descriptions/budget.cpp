#include "stomata/reference/descriptions/budget.hpp"

#include <fmt/core.h>
#include <malloc.h>
#include <unistd.h>

#include <fstream>

#include "stomata/reference/descriptions/error.hpp"

namespace stomata {
namespace {

std::size_t resident_bytes() {
  std::size_t mapped = 0;
  std::size_t resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return resident * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

void Budget::reserve(std::size_t bytes) const {
  const auto fits = [&] { return (resident_bytes() >> 20U) + (bytes >> 20U) < limits_.megabytes; };
  if (fits()) return;
  malloc_trim(0);  // What an earlier word freed must not count against this one.
  if (!fits())
    throw GaveUp(fmt::format("the memory limit of {} MB was reached", limits_.megabytes));
}

void Budget::check() {
  until_check_ = kStepsPerCheck;
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  if (elapsed.count() > limits_.seconds) {
    throw GaveUp(fmt::format("the time limit of {} s was reached", limits_.seconds));
  }
  if (elapsed.count() > next_memory_check_) {
    next_memory_check_ = elapsed.count() + 0.004;
    reserve(0);
  }
}

}  // namespace stomata
