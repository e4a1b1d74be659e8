#include "stomata/cli/terminal/exhaustion.hpp"

#include <gmp.h>

#include <cstdlib>
#include <exception>
#include <new>

#include "stomata/cli/terminal/output.hpp"

namespace stomata::cli {
namespace {

/// Allocates nothing, and leaves other threads no destructors to run into.
[[noreturn]] void give_up() {
  print_aside("stomata: gave up: the memory ran out\n");
  std::_Exit(static_cast<int>(Exit::partial));
}

void* granted(void* block) {
  if (block == nullptr) give_up();
  return block;
}

}  // namespace

void give_up_when_memory_runs_out() {
  mp_set_memory_functions([](std::size_t bytes) { return granted(std::malloc(bytes)); },
                          [](void* block, std::size_t, std::size_t bytes) {
                            return granted(std::realloc(block, bytes));
                          },
                          nullptr);
  static const std::terminate_handler standard = std::set_terminate([] {
    try {
      if (const std::exception_ptr error = std::current_exception()) std::rethrow_exception(error);
    } catch (const std::bad_alloc&) {
      give_up();
    } catch (...) {
      standard();
    }
    standard();
  });
}

}  // namespace stomata::cli
