#pragma once

#include <z3++.h>

#include <chrono>
#include <future>

#include "stomata/reference/limits/budget.hpp"

namespace stomata::smt {

/// Does the work in that context for as long as the budget lasts. Z3 can be stopped only from
/// another thread than its own.
template <class Work>
auto within_budget(z3::context& context, Budget& budget, Work work) {
  auto result = std::async(std::launch::async, work);
  const auto is_ready = [&] {
    return result.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
  };
  try {
    do budget.check();
    while (!is_ready());
  } catch (...) {
    do context.interrupt();
    while (!is_ready());
    throw;
  }
  return result.get();
}

}  // namespace stomata::smt
