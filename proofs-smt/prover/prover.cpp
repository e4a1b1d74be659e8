#include "stomata/proofs-smt/prover/prover.hpp"

#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <climits>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <future>

#include "stomata/proofs-smt/prover/interruptible.hpp"
#include "stomata/reference/limits/child.hpp"

namespace stomata::smt {
namespace {

/// In Z3's own units, which do not depend on the machine.
constexpr unsigned kEffortOfALemma = 1'000'000;
constexpr unsigned kEffortOfAByte = 50;
/// The effort does not count the terms that lemmas make by triggering each other.
constexpr unsigned kMostInstances = 20'000;
/// A query of up to this many bytes is parsed in this process.
constexpr std::size_t kLongQuery = 50'000;

const char* name_of(z3::check_result status) {
  return status == z3::unsat ? "unsat" : status == z3::sat ? "sat" : "unknown";
}

bool is_refuted(z3::context& context, const std::string& query) {
  z3::solver solver(context, z3::solver::simple{});
  solver.from_string(query.c_str());
  z3::params parameters(context);
  // Recursive definitions have only infinite models, for which Z3 would search without end.
  parameters.set("mbqi", false);
  parameters.set("auto_config", false);
  parameters.set("qi.max_instances", kMostInstances);
  parameters.set("rlimit", kEffortOfALemma + kEffortOfAByte * static_cast<unsigned>(query.size()));
  parameters.set("ctrl_c", false);
  solver.set(parameters);
  return solver.check() == z3::unsat;
}

/// Nothing interrupts Z3 while it parses, which takes minutes for some tables. A process can be
/// killed.
bool is_refuted_by_child(const std::string& query, std::size_t megabytes) {
  constexpr int kRefuted = 64;
  constexpr int kNotRefuted = 65;
  const int status = wait_within_budget(start_copy([&] {
    z3::set_param("memory_max_size", static_cast<int>(std::min<std::size_t>(megabytes, INT_MAX)));
    static z3::context context;  // The copy exits without the time to destroy it.
    return is_refuted(context, query) ? kRefuted : kNotRefuted;
  }));
  const int code = WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
  if (code != kRefuted && code != kNotRefuted)
    throw GaveUp(fmt::format("Z3 stopped, as it does at the memory limit of {} MB", megabytes));
  return code == kRefuted;
}

}  // namespace

Fact Fact::with(const std::vector<Term>& variables, const std::vector<Term>& values) const {
  z3::context& z3 = formula_.ctx();
  return Fact(Formula(formula_).substitute(as_z3(z3, variables), as_z3(z3, values)));
}

Prover::Prover(std::string title, const Options& options)
    : title_(std::move(title)), options_(options), budget_(options.limits), charged_(budget_) {}

double Prover::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

z3::check_result Prover::check(z3::solver& solver, z3::params parameters) {
  ++queries_;
  const double milliseconds = 1000 * (options_.limits.seconds - seconds());
  parameters.set("timeout", static_cast<unsigned>(std::clamp(milliseconds, 1.0, 4e9)));
  parameters.set("max_memory", static_cast<unsigned>(
                                   std::min<std::size_t>(options_.limits.megabytes, UINT32_MAX)));
  // Z3's own handler would take SIGINT for the end of one query.
  parameters.set("ctrl_c", false);
  solver.set(parameters);
  const z3::check_result status =
      within_budget(solver.ctx(), budget_, [&] { return solver.check(); });
  if (status == z3::unknown && seconds() + 0.01 >= options_.limits.seconds)
    throw GaveUp(fmt::format("the time limit of {} s was reached", options_.limits.seconds));
  return status;
}

std::optional<z3::model> Prover::solve(const std::string& name,
                                       const std::vector<Formula>& formulas) {
  z3::solver solver(z3_, z3::solver::simple{});
  for (const Formula& formula : formulas) solver.add(formula);
  const z3::check_result status = check(solver, z3::params(z3_));
  if (!options_.emit.empty()) {
    const std::vector<Z3_ast> all_but_last(formulas.begin(), formulas.end() - 1);
    emit(name,
         Z3_benchmark_to_smtlib_string(z3_, (title_ + ": " + name).c_str(), "ALL", name_of(status),
                                       "", all_but_last.size(), all_but_last.data(),
                                       formulas.back()),
         status);
  }
  if (status == z3::unsat) return std::nullopt;
  if (status == z3::sat) return solver.get_model();
  throw GaveUp(
      fmt::format("Z3 could not decide the query '{}': {}", name, solver.reason_unknown()));
}

void Prover::refute(const std::string& name, const std::string& query) {
  ++queries_;
  // In a shared context, whether a proof is found would depend on the queries before it.
  z3::context own;
  const bool refuted = query.size() > kLongQuery
                           ? is_refuted_by_child(query, options_.limits.megabytes)
                           : within_budget(own, budget_, [&] { return is_refuted(own, query); });
  if (!refuted) throw NotShown(fmt::format("Z3 did not prove '{}'", name));
  if (!options_.emit.empty()) {
    emit(name,
         fmt::format("; {}: {}\n(set-logic ALL)\n(set-info :status unsat)\n{}(check-sat)\n", title_,
                     name, query),
         z3::unsat);
  }
}

void Prover::example(const std::string& name, const Formula& formula) {
  if (!solve(name, {formula})) throw GaveUp(fmt::format("the query '{}' is vacuous", name));
}

Fact Prover::prove(const std::string& name, const Formula& hypotheses, const Formula& goal,
                   const Facts& facts) {
  std::vector<Formula> query{hypotheses};
  for (const Fact& fact : facts) query.push_back(fact.formula());
  example(name + "-hypotheses", all_of(z3_, query));
  query.push_back(!goal);
  // A lemma may say more than the claim, so its failure refutes nothing.
  if (solve(name, query)) throw GaveUp(fmt::format("the lemma '{}' does not hold", name));
  return Fact(z3::implies(hypotheses, goal));
}

void Prover::emit(const std::string& name, const std::string& text, z3::check_result status) const {
  namespace fs = std::filesystem;
  const fs::path folder = fs::path(options_.emit) / (status == z3::sat ? "satisfiable" : "");
  const fs::path path = folder / fmt::format("{}-{:03}-{}.smt2", title_, queries_, name);
  const fs::path draft = path.string() + ".part";
  std::error_code error;
  fs::create_directories(folder, error);
  std::ofstream file(draft);
  file << text;
  file.close();
  if (!error && !file) error = {errno, std::generic_category()};
  if (!error) fs::rename(draft, path, error);
  if (error) throw InputError(fmt::format("cannot write {}: {}", path.string(), error.message()));
}

Result attempt(Result result, const Options& options,
               const std::function<void(Prover&, Result&)>& work) {
  Prover prover(result.claim + (result.bounds ? "-bounded" : "-unbounded"), options);
  try {
    work(prover, result);
  } catch (const GaveUp& limit) {
    result.reason = limit.what();
  } catch (const z3::exception& fault) {
    result.reason = std::string("Z3 stopped: ") + fault.msg();
  }
  if (!result.reason.empty()) result.verdict = Verdict::unknown;
  result.queries = prover.queries();
  result.seconds = prover.seconds();
  return result;
}

}  // namespace stomata::smt
