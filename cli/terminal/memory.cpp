#include "stomata/cli/terminal/memory.hpp"

#include <gmp.h>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <exception>
#include <new>

#include "stomata/cli/terminal/output.hpp"

namespace stomata::cli {
namespace {

constexpr std::size_t kPage = 4096;
[[maybe_unused]] constexpr int kHugePage = 2 << 20;

[[maybe_unused]] void advise_huge_pages(void* block, std::size_t bytes) {
  const std::size_t offset = reinterpret_cast<std::uintptr_t>(block) % kPage;
  madvise(static_cast<char*>(block) - offset, bytes + offset, MADV_HUGEPAGE);
}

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

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(__clang__)

// Sanitizers bring their own heap.
void prepare_heap() {}

#else

void prepare_heap() {
  // The heap takes a first step of 1 GB, which costs nothing until it is used, and keeps what one
  // word freed for the next.
  mallopt(M_MMAP_THRESHOLD, 16 * kHugePage);
  mallopt(M_TOP_PAD, 512 * kHugePage);
  mallopt(M_TRIM_THRESHOLD, 768 * kHugePage);
  char* const start = static_cast<char*>(sbrk(0));
  void* volatile first_step = std::malloc(kHugePage);
  std::free(first_step);
  mallopt(M_TOP_PAD, 32 * kHugePage);
  advise_huge_pages(start, static_cast<char*>(sbrk(0)) - start);
}

#endif

}  // namespace stomata::cli

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) && !defined(__clang__)

// Large blocks may lie outside that first step: in their own mapping, or in a thread's heap.
[[gnu::noinline]] void* operator new(std::size_t bytes) {
  void* const block = std::malloc(bytes == 0 ? 1 : bytes);
  if (block == nullptr) throw std::bad_alloc();
  if (bytes >= stomata::cli::kHugePage) stomata::cli::advise_huge_pages(block, bytes);
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  std::free(block);
}

#endif
