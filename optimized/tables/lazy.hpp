#pragma once

#include <mutex>
#include <optional>
#include <utility>

namespace stomata::optimized {

/// A value that is made on first use, by whichever thread comes first. If `make` throws, the
/// next use tries again, which `call_once` does not on every platform.
template <class T>
class Lazy {
 public:
  template <class Make>
  const T& get(Make make) const {
    const std::scoped_lock lock(mutex_);
    if (!value_) value_.emplace(make());
    return value_.value();
  }

 private:
  mutable std::mutex mutex_;
  mutable std::optional<T> value_;
};

}  // namespace stomata::optimized
