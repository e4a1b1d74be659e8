#pragma once

namespace stomata::smt {

/// Lets Z3 solve the linear programs by which `decide` counts symbols.
void serve_counting();

}  // namespace stomata::smt
