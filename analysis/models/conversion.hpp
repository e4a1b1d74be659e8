#pragma once

#include "stomata/analysis/models/models.hpp"
#include "stomata/formats/writing/exported.hpp"

namespace stomata::analysis {

/// `predicate-free`, `det`, `split`, `fsa`, `minimal`, `normalize`, `fit` and `cnf`.
[[nodiscard]] std::vector<std::string> construction_names();

struct Conversion {
  Chain approx{};
  std::vector<std::string> constructions{};
  /// If it is empty, the grammar that a construction gives stays one, and all else is a `.wsa`.
  std::string format = "wsa";
  bool as_automaton = false;  ///< A grammar becomes its automaton, if the format has both.
  Limits limits{};
  std::shared_ptr<const Model> within{};  ///< Multiplies A(M), before the constructions.
};

/// A grammar stays one if the format has grammars and nothing is applied. Throws InputError for an
/// unknown name and for what the format cannot express, and GaveUp.
[[nodiscard]] formats::Exported convert(Model model, const Conversion& conversion,
                                        const Remark& remark);

}  // namespace stomata::analysis
