#pragma once

namespace stomata::cli {

/// Asks for huge pages under the heap. Page faults otherwise cost as much as loading a grammar or
/// reading a long word does. Only the program does this: a library must not choose for its host.
void prepare_heap();

/// Neither GMP nor a hash table can recover when the system refuses it memory, as under
/// `ulimit -v`. From this call on, the program then says that it gave up, and does not crash.
void give_up_when_memory_runs_out();

}  // namespace stomata::cli
