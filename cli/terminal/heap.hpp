#pragma once

namespace stomata::cli {

/// Asks for huge pages under the heap. Page faults otherwise cost as much as loading a grammar or
/// reading a long word does. Only the program does this: a library must not choose for its host.
void prepare_heap();

}  // namespace stomata::cli
