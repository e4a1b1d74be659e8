#include <fmt/core.h>

#include <unordered_map>

#include "stomata/analysis/answers/trees.hpp"
#include "stomata/analysis/exploration/open_engine.hpp"
#include "stomata/analysis/models/request.hpp"
#include "stomata/analysis/reports/comparison.hpp"
#include "stomata/analysis/words/by_weight.hpp"
#include "stomata/analysis/words/suite.hpp"
#include "stomata/analysis/words/words.hpp"
#include "stomata/certificate-files/verifier.hpp"
#include "stomata/certificate-files/writer.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/words.hpp"
#include "stomata/python/bindings/values.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::python {
namespace {

/// A solver, with what its runs refer to.
struct BoundSolver {
  analysis::Solver solver;
  File file;
  Chain approx{};
  std::shared_ptr<const analysis::OpenEngine> open{};
};

BoundSolver closed_solver(const File& file, const Strings& approx, const Strings& via,
                          const Limits& limits, const std::string& engine, bool keep_levels) {
  std::optional<analysis::PreparedModel> prepared;
  released([&] {
    prepared =
        analysis::prepare(model_of(file), {approx, via, limits, engine_named(engine), keep_levels},
                          [](auto /*kind*/, auto /*text*/) {});
  });
  return {prepared.value().solver, file, prepared.value().approx};
}

BoundSolver open_solver(const File& file, const analysis::OpenStorage& storage,
                        const analysis::OpenChain& approx, const Limits& limits) {
  const auto& control = std::get<AutomatonDescription>(file->model);
  std::shared_ptr<const analysis::OpenEngine> open;
  released([&] {
    // A storage of the catalogue has its operations under other names.
    open = std::make_shared<const analysis::OpenEngine>(
        analysis::OpenAutomaton{storage,
                                storage.name_of ? analysis::opened(control).control : control},
        approx, limits);
  });
  return {analysis::Solver(open), file, {}, open};
}

py::tuple weigh(const BoundSolver& self, const Word& word, bool full) {
  analysis::Checked<WeightAnswer> checked;
  Literal literal;
  released([&] {
    checked = self.solver.unchecked_weight(word, full ? Precision::full : Precision::quick);
    self.solver.check(word, checked);
    literal = literal_of(self.solver.semiring(), checked.answer);
  });
  return py::make_tuple(literal, doubt_about(checked));
}

py::tuple parse(const BoundSolver& self, const Word& word, std::size_t n) {
  analysis::Checked<ParseAnswer> checked;
  std::vector<RunFields> runs;
  released([&] {
    checked = self.solver.parse(word, n);
    for (const Run& run : checked.answer.runs)
      runs.push_back(fields_of_run(self.file->model, run, true, &word));
  });
  return py::make_tuple(runs, checked.answer.levels_gave_way, doubt_about(checked));
}

std::vector<RunFields> derive(const BoundSolver& self, const std::string& tree, const Word& word,
                              std::size_t n) {
  std::vector<RunFields> runs;
  released([&] {
    const Model& model = self.file->model;
    for (const Run& run : analysis::derivations_with_tree(std::get<Grammar>(model), tree, word, n,
                                                          self.solver.limits()))
      runs.push_back(fields_of_run(model, run));
  });
  return runs;
}

py::tuple list_words(const BoundSolver& self, const py::dict& arguments) {
  using Count = std::optional<std::size_t>;
  // They become Python's objects as they come, so that the memory limit sees what those take.
  constexpr std::size_t kBatch = 4096;
  py::list words;
  std::unordered_map<Symbol, py::str> symbols;
  std::vector<Word> batch;
  const auto hand_over = [&] {
    for (const Word& word : std::exchange(batch, {})) {
      const py::tuple tuple(word.size());
      for (std::size_t i = 0; i < word.size(); ++i)
        tuple[i] = symbols.try_emplace(word[i], word[i]).first->second;
      words.append(tuple);
    }
  };
  const auto take = [&](const analysis::FoundWord& found) {
    batch.push_back(found.word);
    if (batch.size() < kBatch) return;
    const py::gil_scoped_acquire gil;
    hand_over();
  };
  const analysis::WordOptions options{
      .count = argument<Count>(arguments, "n").value_or(SIZE_MAX),
      .up_to = argument<Count>(arguments, "up_to").value_or(SIZE_MAX),
      .on_word = take};
  const auto seed = argument<Count>(arguments, "seed");
  const auto length = argument<Count>(arguments, "length");
  const bool by_weight = argument<bool>(arguments, "by_weight");
  analysis::Listing listing;
  released([&] {
    listing = by_weight ? sample_by_weight(self.file->model, self.approx, self.solver, length,
                                           seed.value(), options)
              : seed    ? sample_words(self.solver, length, *seed, options)
                        : analysis::list_words(self.solver, options);
  });
  hand_over();
  return py::make_tuple(words, listing.gap);
}

py::tuple suite(const BoundSolver& self, std::size_t k, bool near_misses, std::uint64_t seed) {
  analysis::Suite found;
  released([&] {
    found = suite_of(self.file->model, self.approx, self.solver, {k, near_misses, seed});
  });
  return py::make_tuple(near_misses ? found.near_misses : found.words, found.used, found.rules);
}

File finite_part(const BoundSolver& self, const std::optional<Word>& word) {
  File file;
  released([&] { file = file_of(word ? self.open->found_on(*word) : self.open->whole()); });
  return file;
}

CertificateFields certify(const File& file, const Strings& approx, const Limits& limits,
                          const Word& word, std::optional<std::size_t> n) {
  CertificateFields fields;
  released([&] {
    const auto [shown, applied, solver] = analysis::prepare(
        model_of(file), {.approx = approx, .limits = limits, .runs = n.has_value()},
        [](auto /*kind*/, auto /*text*/) {});
    const certificate_files::Writer writer(model_of(file),
                                           analysis::read_chain(approx, file->model), file->options,
                                           limits, n.has_value());
    const auto exact = [](auto checked) {
      return checked.answer.status == Status::exact ? checked.answer
                                                    : throw GaveUp(checked.answer.reason);
    };
    const auto* grammar = std::get_if<Grammar>(shown.get());
    fields = fields_of_line(n ? writer.parse(word, *n, exact(solver.parse(word, *n)), *shown,
                                             grammar != nullptr && !is_context_free(*grammar))
                              : writer.weight(word, exact(solver.weight(word))));
  });
  return fields;
}

Strings verify(const Strings& lines, const std::vector<File>& files, const Limits& limits) {
  Strings verdicts;
  released([&] {
    certificate_files::Verifier::Models models;
    for (const File& file : files) models.push_back(model_of(file));
    certificate_files::Verifier verifier(models, limits);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (!formats::trim(lines[i]).empty())
        verdicts.push_back(verifier.verify(lines[i]).to_json(i + 1).line());
    }
  });
  return verdicts;
}

py::tuple compare(const BoundSolver& left, const BoundSolver& right, const py::dict& arguments) {
  const bool approximation = argument<bool>(arguments, "approximation");
  const auto corpus = argument<std::optional<std::vector<Word>>>(arguments, "words");
  const auto duration = argument<std::optional<double>>(arguments, "duration");
  const analysis::ComparisonOptions options{
      .up_to = argument<std::optional<std::size_t>>(arguments, "up_to"),
      .corpus = corpus ? &*corpus : nullptr,
      .seconds = duration.value_or(analysis::ComparisonOptions{}.seconds),
      .seed = argument<std::uint64_t>(arguments, "seed"),
      .most_seconds = duration.value_or(analysis::kLongestDefaultSearch)};
  const bool certified = argument<bool>(arguments, "certificate");
  std::optional<CertificateFields> certificate;
  analysis::ComparisonReport report{.most_rows = argument<std::size_t>(arguments, "rows")};
  released([&] {
    if (approximation)
      report.traits = analysis::traits_of(right.file->model, right.approx, right.solver.limits());
    compare_into(report, left.solver, right.solver, options);
    if (!certified) return;
    const Limits& limits = left.solver.limits();
    const certificate_files::Writer first(model_of(left.file), {}, left.file->options, limits);
    const File& other = approximation ? left.file : right.file;
    certificate = fields_of_line(
        first.compare({model_of(other), right.approx, left.file->options, limits}, report));
  });
  const auto fields = [&](const analysis::ComparedWord& row) {
    return py::make_tuple(row.word, show(row.difference),
                          literal_of(left.solver.semiring(), row.left.answer),
                          row.left.answer.status == Status::exact,
                          literal_of(right.solver.semiring(), row.right.answer),
                          row.right.answer.status == Status::exact);
  };
  py::list rows;
  for (const analysis::ComparedWord& row : report.rows) rows.append(fields(row));
  const auto& witness = report.comparison.witness;
  return py::make_tuple(summary_json(report), verdict_text(report), rows,
                        witness ? py::object(fields(*witness)) : py::none(), certificate);
}

}  // namespace

void bind_solvers(py::module_& module) {
  py::class_<BoundSolver>(module, "Solver")
      .def_static("closed", closed_solver)
      .def_static("open", open_solver)
      .def("weight", weigh)
      .def("parse", parse)
      .def("derive", derive)
      .def("words", list_words)
      .def("suite", suite)
      .def("finite_part", finite_part)
      .def("compare", compare);
  module.def("certify", certify).def("verify", verify);
  module.def("read_word", [](const std::string& text, bool chars, const py::object& alphabet) {
    return formats::read_word(text, chars,
                              [&](const Symbol& symbol) { return alphabet.contains(symbol); });
  });
}

}  // namespace stomata::python
