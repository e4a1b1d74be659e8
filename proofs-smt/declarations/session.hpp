#pragma once

#include <z3++.h>

#include <functional>
#include <optional>
#include <vector>

namespace stomata::smt {

/// A solver for the many small queries about declared storages. Each thread keeps one.
class Session {
 public:
  /// Runs the work on this thread's session, within the BudgetScope. What it adds is then dropped.
  static void run(const std::function<void(Session&)>& work);

  [[nodiscard]] z3::context& z3() { return z3_; }

  void add(const z3::expr& formula) { solver_.add(formula); }

  /// Runs the work with one more formula, and drops that and all that the work adds.
  void assuming(const z3::expr& formula, const std::function<void()>& work);

  /// A model of this and the added formulas. Throws GaveUp if Z3 cannot tell.
  [[nodiscard]] std::optional<z3::model> solve(const z3::expr& formula);

 private:
  Session();

  z3::context z3_;
  z3::solver solver_;
};

}  // namespace stomata::smt
