#pragma once

// Lets a long campaign report what it has when it is told to stop.
namespace stomata::cli {

/// From now on the first SIGINT or SIGTERM is only noted. A second ends the program at once.
void defer_interrupts();

[[nodiscard]] bool interrupted();

/// If a signal was noted, ends the program as that signal would have.
void obey_interrupt();

}  // namespace stomata::cli
