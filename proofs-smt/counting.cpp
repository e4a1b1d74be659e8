#include "stomata/proofs-smt/counting.hpp"

#include "stomata/proofs-smt/declarations/session.hpp"
#include "stomata/reference/descriptions/proofs.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::smt {
namespace {

LinearProgram::Solution solved_program(const LinearProgram& program) try {
  LinearProgram::Solution solution;
  Session::run([&](Session& session) {
    z3::context& z3 = session.z3();
    const auto variable = [&](std::size_t i) {
      return z3.constant(z3.int_symbol(static_cast<int>(i)), z3.real_sort());
    };
    for (const auto& [terms, bound] : program.inequalities) {
      z3::expr_vector summands(z3);
      summands.push_back(z3.real_val(0));
      for (const auto& [i, coefficient] : terms)
        summands.push_back(z3.real_val(coefficient) * variable(i));
      session.add(z3::sum(summands) >= z3.real_val(bound));
    }
    const std::optional<z3::model> model = session.solve(z3.bool_val(true));
    if (!model) return;
    solution.emplace();
    for (std::size_t i = 0; i < program.variables; ++i)
      solution->emplace_back(Z3_get_numeral_string(z3, model->eval(variable(i), true)), 10);
  });
  return solution;
} catch (const GaveUp& limit) {
  if (limit.cause() != Cause::other) throw;
  return std::nullopt;
}

}  // namespace

void serve_counting() { LinearProgram::set_solver(solved_program); }

}  // namespace stomata::smt
