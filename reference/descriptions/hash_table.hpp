#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <exception>
#include <memory>

/// Abseil's tables, for the optimized engine and the readers.
namespace stomata {

/// A table whose allocation throws is left corrupt, even for its destructor. So where the system
/// refuses it memory, std::terminate is called instead, with the std::bad_alloc still current.
template <class T>
struct TableAllocator {
  using value_type = T;

  TableAllocator() = default;
  template <class U>
  TableAllocator(const TableAllocator<U>& /*other*/) {}

  T* allocate(std::size_t n) {
    try {
      return std::allocator<T>().allocate(n);
    } catch (const std::bad_alloc&) {
      std::terminate();
    }
  }
  void deallocate(T* block, std::size_t n) noexcept { std::allocator<T>().deallocate(block, n); }
  bool operator==(const TableAllocator&) const = default;
};

template <class Key, class Value>
using HashMap = absl::flat_hash_map<Key, Value, typename absl::flat_hash_map<Key, Value>::hasher,
                                    typename absl::flat_hash_map<Key, Value>::key_equal,
                                    TableAllocator<std::pair<const Key, Value>>>;

template <class Key, class Hash = typename absl::flat_hash_set<Key>::hasher,
          class Equal = typename absl::flat_hash_set<Key>::key_equal>
using HashSet = absl::flat_hash_set<Key, Hash, Equal, TableAllocator<Key>>;

}  // namespace stomata
