#include "stomata/cli/terminal/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "stomata/cli/terminal/output.hpp"

namespace stomata::cli {
namespace {

constexpr std::size_t kColumns = 30;

}  // namespace

bool Progress::possible() {
  static const bool terminal = isatty(STDERR_FILENO) != 0;
  return terminal;
}

void Progress::advance(std::size_t things) {
  using std::chrono::milliseconds;
  done_ += things;
  if (!possible()) return;
  const Clock::time_point now = Clock::now();
  if (now - start_ < milliseconds(500) || (shown_ && now - drawn_ < milliseconds(100))) return;
  if (total_ == 0) {
    print_aside(fmt::format("{}{} {}", kClearLine, done_, things_));
  } else {
    const std::string filled(std::min(done_, total_) * kColumns / total_, '=');
    print_aside(
        fmt::format("{}[{:{}}] {} of {} {}", kClearLine, filled, kColumns, done_, total_, things_));
  }
  shown_ = true;
  drawn_ = now;
}

void Progress::hide() {
  if (shown_) print_aside(kClearLine);
  shown_ = false;
}

}  // namespace stomata::cli
