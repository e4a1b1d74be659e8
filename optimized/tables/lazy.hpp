#pragma once

#include <mutex>
#include <optional>
#include <utility>

namespace stomata::optimized {

/// A value that is made on first use, by whichever thread comes first.
template <class T>
class Lazy {
 public:
  template <class Make>
  const T& get(Make make) const {
    std::call_once(once_, [&] { value_.emplace(make()); });
    return value_.value();
  }

 private:
  mutable std::once_flag once_;
  mutable std::optional<T> value_;
};

}  // namespace stomata::optimized
