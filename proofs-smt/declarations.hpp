#pragma once

namespace stomata::smt {

/// From now on, Z3 computes Def. 14 on declared storages for every engine of this process.
void serve_declarations();

}  // namespace stomata::smt
