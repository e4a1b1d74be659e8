#include "stomata/cli/terminal/interrupt.hpp"

#include <atomic>
#include <csignal>

namespace stomata::cli {
namespace {

std::atomic<int> noted = 0;

}  // namespace

void defer_interrupts() {
  for (const int number : {SIGINT, SIGTERM}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;
    action.sa_handler = [](int received) { noted = received; };
    action.sa_flags = SA_RESETHAND | SA_RESTART;
    sigaction(number, &action, nullptr);
  }
}

bool interrupted() { return noted != 0; }

void obey_interrupt() {
  if (interrupted()) std::raise(noted);
}

}  // namespace stomata::cli
