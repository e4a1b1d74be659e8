#include "stomata/reference/descriptions/proofs.hpp"

#include <atomic>

namespace stomata {
namespace {

std::atomic<LinearProgram::Solver> solver_of_programs = nullptr;

}  // namespace

std::vector<std::vector<std::uint32_t>> Cfg::by_head() const {
  std::vector<std::vector<std::uint32_t>> numbers(symbols);
  for (std::uint32_t i = 0; i < productions.size(); ++i) numbers[productions[i].head].push_back(i);
  return numbers;
}

Cfg Cfg::augmented(const Form& roots) const {
  Cfg larger = *this;
  for (const char32_t root : roots) larger.productions.push_back({larger.symbols++, {root}});
  return larger;
}

void LinearProgram::set_solver(Solver solver) { solver_of_programs = solver; }

LinearProgram::Solution LinearProgram::solve() const {
  const Solver solver = solver_of_programs;
  return solver != nullptr ? solver(*this) : std::nullopt;
}

}  // namespace stomata
