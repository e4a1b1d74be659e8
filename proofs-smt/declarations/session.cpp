#include "stomata/proofs-smt/declarations/session.hpp"

#include <memory>

#include "stomata/proofs-smt/prover/interruptible.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::smt {

Session::Session() : solver_(z3_, z3::solver::simple{}) {
  // In Z3's own units, which do not depend on the machine.
  constexpr unsigned kEffortOfAQuery = 2'000'000;
  constexpr unsigned kRoundsOfInstances = 40;
  z3::params parameters(z3_);
  parameters.set("rlimit", kEffortOfAQuery);
  parameters.set("mbqi.max_iterations", kRoundsOfInstances);
  parameters.set("ctrl_c", false);
  solver_.set(parameters);
}

void Session::run(const std::function<void(Session&)>& work) {
  thread_local std::unique_ptr<Session> kept;
  // A session that has thrown or was interrupted is not used again.
  std::unique_ptr<Session> session = kept ? std::move(kept) : std::unique_ptr<Session>(new Session);
  Budget unlimited(Limits::none());
  Budget* const budget = BudgetScope::current();
  try {
    within_budget(session->z3_, budget != nullptr ? *budget : unlimited, [&, own = session.get()] {
      own->assuming(own->z3_.bool_val(true), [&] { work(*own); });
    });
  } catch (const z3::exception& fault) {
    throw GaveUp(std::string("Z3 stopped: ") + fault.msg());
  }
  kept = std::move(session);
}

void Session::assuming(const z3::expr& formula, const std::function<void()>& work) {
  solver_.push();
  solver_.add(formula);
  work();
  solver_.pop();
}

std::optional<z3::model> Session::solve(const z3::expr& formula) {
  std::optional<z3::model> model;
  assuming(formula, [&] {
    const z3::check_result status = solver_.check();
    if (status == z3::unknown)
      throw GaveUp("Z3 could not decide a question about the declarations");
    if (status == z3::sat) model = solver_.get_model();
  });
  return model;
}

}  // namespace stomata::smt
