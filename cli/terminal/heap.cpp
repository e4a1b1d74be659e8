#include "stomata/cli/terminal/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <new>

namespace stomata::cli {
namespace {

constexpr std::size_t kPage = 4096;
[[maybe_unused]] constexpr int kHugePage = 2 << 20;

[[maybe_unused]] void advise_huge_pages(void* block, std::size_t bytes) {
  const std::size_t offset = reinterpret_cast<std::uintptr_t>(block) % kPage;
  madvise(static_cast<char*>(block) - offset, bytes + offset, MADV_HUGEPAGE);
}

}  // namespace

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
