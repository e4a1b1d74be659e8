#pragma once

namespace stomata::smt {

/// The paper's results come in pairs: a total strategy approximates from above, an injective one
/// from below.
enum class Side { above, below };

/// What a pair of results is about.
enum class Subject {
  steps,         ///< Lems. 20 and 25
  languages,     ///< Thms. 21 and 26
  two_images,    ///< Cors. 23 and 27
  run_weights,   ///< Lem. 33
  word_weights,  ///< Thm. 34
};

}  // namespace stomata::smt
