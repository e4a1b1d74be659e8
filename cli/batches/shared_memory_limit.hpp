#pragma once

#include <atomic>
#include <cstddef>
#include <mutex>
#include <shared_mutex>

namespace stomata::cli {

/// The memory limit is the process's, so one job can use it up for the jobs beside it. This gives
/// such a job a second try on its own.
class SharedMemoryLimit {
 public:
  /// `job` returns something with a member `out_of_memory`.
  template <class Job>
  auto run(const Job& job) {
    {
      const std::shared_lock together(turn_);
      const std::size_t number = started_++;
      const bool first = finished_ == number;
      auto result = job();
      const bool alone = first && started_ == number + 1;
      ++finished_;
      if (alone || !result.out_of_memory) return result;
    }
    const std::unique_lock alone(turn_);
    return job();
  }

 private:
  std::shared_mutex turn_;
  std::atomic<std::size_t> started_ = 0;
  std::atomic<std::size_t> finished_ = 0;
};

}  // namespace stomata::cli
