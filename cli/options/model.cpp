#include "stomata/cli/options/model.hpp"

#include <algorithm>

#include "stomata/analysis/models/products.hpp"
#include "stomata/cli/terminal/output.hpp"

namespace stomata::cli {

std::string file_named(const std::string& operand) {
  return operand == "-" ? "/dev/stdin" : operand;
}

Limits reading_limits(Limits limits) {
  limits.seconds = std::max(limits.seconds, 1.0);
  limits.megabytes = std::max<std::size_t>(limits.megabytes, 64);
  return limits;
}

void warn_of(const formats::Loaded& file) {
  for (const std::string& warning : file.warnings) remark("warning", warning);
}

Model load(const std::string& path, const formats::ReadOptions& options, const Limits& limits) {
  return std::move(load_all({path}, options, limits).front().model);
}

std::vector<formats::Loaded> load_all(Strings paths, const formats::ReadOptions& options,
                                      const Limits& limits) {
  for (std::string& path : paths) path = file_named(path);
  std::vector<formats::Loaded> files =
      within_limits(reading_limits(limits), [&] { return formats::read_files(paths, options); });
  for (const formats::Loaded& file : files) warn_of(file);
  return files;
}

std::pair<std::shared_ptr<const Model>, Chain> Factors::product(const Chain& approx,
                                                                const Limits& limits) const {
  if (!within) return {model, approx};
  auto [whole, chain] = analysis::product(*model, approx, *within, limits);
  return {shared(std::move(whole)), std::move(chain)};
}

void choose_common_semiring(SolverFlags& flags) {
  if (flags.within && flags.read.as_costs && !flags.read.semiring)
    flags.read.semiring = kind_name(SemiringKind::log);
}

Factors load_factors(const std::string& path, SolverFlags& flags) {
  if (!flags.within) return {shared(load(path, flags.read, flags.limits)), nullptr};
  choose_common_semiring(flags);
  std::vector<formats::Loaded> files = load_all({path, *flags.within}, flags.read, flags.limits);
  return {shared(std::move(files[0].model)), shared(std::move(files[1].model))};
}

analysis::Solver make_solver(std::shared_ptr<const Model> model, const SolverFlags& flags,
                             const Chain& approx) {
  analysis::Solver solver =
      analysis::solver_for(std::move(model), {approx, {}, flags.limits}, flags.engine);
  for (const std::string& note : solver.notes()) remark("note", note);
  return solver;
}

}  // namespace stomata::cli
