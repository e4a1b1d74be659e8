#pragma once

#include <mpfr.h>

namespace stomata {

/// MPFR keeps constants for each thread, and would leak them when it ends. Call this before use.
inline void free_mpfr_cache_with_thread() {
  struct Owner {
    ~Owner() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
  };
  thread_local const Owner owner;
}

}  // namespace stomata
