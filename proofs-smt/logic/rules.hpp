#pragma once

#include <map>

#include "stomata/proofs-smt/logic/expression.hpp"

/// All the reasoning that is not Z3's. Variables get their values by `let`, so nothing is captured.
namespace stomata::smt {

/// A closed formula, with its outermost universal quantifier set apart.
struct Statement {
  Expressions variables{};  ///< Each is (name sort).
  std::string body{};
  std::string trigger{};  ///< Terms that tell a solver where to use it. They change no meaning.

  static Statement of(const SExpression& formula);
  [[nodiscard]] std::string formula() const;
  /// With these terms, which must have their sorts, for its first variables.
  [[nodiscard]] std::string at(const Expressions& terms) const;
};

/// The constructors of each datatype, by its name.
using Datatypes = std::map<std::string, Expressions>;

/// What may be supposed in one case of a proof.
struct ProofCase {
  std::string name{};
  std::string supposed = "true";
};

/// The induction rule. `variable` has a datatype with those constructors. There is one case for
/// each: the variable is built by it, and the statement holds for its parts of the same type.
[[nodiscard]] std::vector<ProofCase> induction(const Statement& statement,
                                               const SExpression& variable,
                                               const Expressions& constructors);

/// The equations of (define NAME (PARAMETER…) SORT BODY), one for each case if the body is a
/// `match`. They have a solution, since a definition may call itself only on a part of what it
/// matches, and an array may be defined only by (lambda (INDEX) ELEMENT). Else it throws
/// std::invalid_argument.
[[nodiscard]] std::vector<std::string> equations(const SExpression& definition,
                                                 const Datatypes& datatypes);

}  // namespace stomata::smt
