#pragma once

#include <chrono>
#include <cstddef>
#include <string_view>

namespace stomata::cli {

/// A progress bar on standard error, if that is a terminal and the work takes over half a second.
class Progress {
 public:
  static constexpr std::string_view kClearLine = "\r\x1b[K";

  /// A total of 0 is not known. `things` is a plural that outlives the bar.
  Progress(std::size_t total, std::string_view things) : total_(total), things_(things) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { hide(); }

  [[nodiscard]] static bool possible();

  void advance(std::size_t things = 1);

  /// To be called before anything else is printed.
  void hide();

 private:
  using Clock = std::chrono::steady_clock;

  std::size_t total_;
  std::string_view things_;
  std::size_t done_ = 0;
  bool shown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_{};
};

}  // namespace stomata::cli
