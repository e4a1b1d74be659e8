#pragma once

#include <map>

#include "stomata/proofs-smt/logic/rules.hpp"
#include "stomata/proofs-smt/prover/prover.hpp"

namespace stomata::smt {

/// What the commands of a script have declared, assumed and proved so far.
class Theory {
 public:
  /// The names of its queries start with `label`.
  explicit Theory(Prover& prover, std::string label = "")
      : prover_(&prover), label_(std::move(label)) {}

  /// Throws NotShown, and stays as it was, if Z3 does not prove a statement.
  void run(const SExpression& command);
  /// The whole script of that text.
  Theory& read(std::string_view text);

  /// Whether Z3 proves the statements of that script. If not, the theory stays as it was.
  bool extends_by(std::string_view text);

 private:
  void define(const SExpression& command);
  void prove(const SExpression& command);
  [[nodiscard]] std::string cited(const Expressions& citations) const;

  Prover* prover_;
  std::string label_;
  std::string declarations_;
  Datatypes datatypes_;
  std::map<std::string, Statement> facts_;
  Expressions done_;
};

}  // namespace stomata::smt
