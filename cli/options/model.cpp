#include "stomata/cli/options/model.hpp"

#include "stomata/cli/terminal/output.hpp"

namespace stomata::cli {
namespace {

analysis::Solver with_notes(const analysis::Solver& solver) {
  for (const std::string& note : solver.notes()) remark("note", note);
  return solver;
}

}  // namespace

std::string file_named(const std::string& operand) {
  return operand == "-" ? "/dev/stdin" : operand;
}

void warn_of(const formats::Loaded& file) {
  for (const std::string& warning : file.warnings) remark("warning", warning);
}

Model load(const std::string& path, const formats::ReadOptions& options) {
  formats::Loaded file = formats::read_file(file_named(path), options);
  warn_of(file);
  return std::move(file.model);
}

std::vector<formats::Loaded> load_all(Strings paths, const formats::ReadOptions& options) {
  for (std::string& path : paths) path = file_named(path);
  std::vector<formats::Loaded> files = formats::read_files(paths, options);
  for (const formats::Loaded& file : files) warn_of(file);
  return files;
}

analysis::Solver make_solver(const Model& model, const SolverFlags& flags, const Chain& approx,
                             const Chain& via) {
  return with_notes(analysis::solver_for(model, {approx, via, flags.limits}, flags.engine));
}

analysis::Solver make_solver(std::shared_ptr<const Model> model, const SolverFlags& flags,
                             const Chain& approx) {
  return with_notes(
      analysis::solver_for(std::move(model), {approx, {}, flags.limits}, flags.engine));
}

}  // namespace stomata::cli
