#include "stomata/cli/batches/in_order.hpp"

#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace stomata::cli {
namespace {

/// How many results may wait behind a slow job.
constexpr std::size_t kMostWaiting = 4096;

class Pipeline {
 public:
  explicit Pipeline(const std::function<Job()>& next) : next_(&next) {}

  void work() {
    while (wait_for_room()) {
      std::size_t turn = 0;
      Delivery delivery;
      try {
        const Job job = take(turn);
        if (!job) return;
        delivery = job();
      } catch (...) {
        delivery = [error = std::current_exception()] { std::rethrow_exception(error); };
      }
      deliver(turn, std::move(delivery));
    }
  }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  bool wait_for_room() {
    std::unique_lock lock(output_);
    room_.wait(lock, [&] { return error_ || waiting_.size() < kMostWaiting; });
    return !error_;
  }

  Job take(std::size_t& turn) {
    const std::lock_guard lock(input_);
    if (exhausted_) return {};
    turn = taken_++;
    exhausted_ = true;  // Stays so if `next` throws.
    Job job = (*next_)();
    exhausted_ = !job;
    return job;
  }

  void deliver(std::size_t turn, Delivery delivery) {
    const std::lock_guard lock(output_);
    waiting_.emplace(turn, std::move(delivery));
    try {
      for (; !error_ && waiting_.contains(delivered_); ++delivered_) {
        waiting_.extract(delivered_).mapped()();
      }
    } catch (...) {
      error_ = std::current_exception();
    }
    room_.notify_all();
  }

  // Two locks, so that a thread that waits for input holds up no answer.
  std::mutex input_;
  const std::function<Job()>* next_;
  std::size_t taken_ = 0;
  bool exhausted_ = false;

  std::mutex output_;
  std::condition_variable room_;
  std::map<std::size_t, Delivery> waiting_;
  std::size_t delivered_ = 0;
  std::exception_ptr error_;
};

}  // namespace

void run_in_order(std::size_t threads, const std::function<Job()>& next) {
  Pipeline pipeline(next);
  {
    std::vector<std::jthread> others;
    for (std::size_t i = 1; i < threads; ++i) others.emplace_back([&] { pipeline.work(); });
    pipeline.work();
  }
  pipeline.rethrow();
}

}  // namespace stomata::cli
