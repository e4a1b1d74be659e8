#pragma once

namespace stomata::cli {

/// Neither GMP nor a hash table can recover when the system refuses it memory, as under
/// `ulimit -v`. From this call on, the program then says that it gave up, and does not crash.
void give_up_when_memory_runs_out();

}  // namespace stomata::cli
