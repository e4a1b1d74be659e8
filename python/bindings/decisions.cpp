#include "stomata/analysis/reports/decisions.hpp"

#include "stomata/python/bindings/values.hpp"

namespace stomata::python {
namespace {

py::tuple decide_on(const std::string& name, const std::vector<std::pair<File, Strings>>& models,
                    const Limits& limits, bool certified) {
  const auto question = static_cast<deciding::Question>(choice_of(
      name, {deciding::kQuestionNames.begin(), deciding::kQuestionNames.end()}, "questions"));
  std::string line;
  std::string sentence;
  std::vector<RunFields> runs;
  std::optional<CertificateFields> certificate;
  released([&] {
    std::vector<deciding::Operand> operands;
    operands.reserve(models.size());
    for (const auto& [file, approx] : models)
      operands.emplace_back(model_of(file), analysis::read_chain(approx, file->model), limits);
    const deciding::Decision decision = decide(question, operands, limits);
    line = decision_json(question, decision, *operands[0].model).line();
    sentence = decision_sentence(question, decision, characters_of(*operands[0].model).has_value());
    for (std::size_t i = 0; decision.witness && i < decision.witness->runs.size(); ++i)
      runs.push_back(fields_of_run(*operands[std::min(i, operands.size() - 1)].model,
                                   decision.witness->runs[i]));
    if (certified && decision.verdict != deciding::Verdict::unknown)
      certificate = fields_of_line(certificate_files::decision_line(
          question, operands, decision, models[0].first->options, limits));
  });
  return py::make_tuple(line, sentence, runs, certificate);
}

}  // namespace

void bind_decisions(py::module_& module) { module.def("decide", decide_on); }

}  // namespace stomata::python
