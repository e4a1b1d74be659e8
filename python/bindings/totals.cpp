#include "stomata/analysis/totals/totals.hpp"

#include "stomata/analysis/models/products.hpp"
#include "stomata/python/bindings/values.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::python {
namespace {

struct BoundTotals {
  analysis::Totals totals;
  File file;
  File within;
  Strings approx;
  Limits limits;
};

WordSet words_from(const Word& word, bool prefix) {
  return {word, prefix ? WordSet::Kind::prefix : WordSet::Kind::word};
}

BoundTotals totals_for(const File& file, const Strings& approx, const File& within,
                       const Limits& limits, const std::string& engine, bool runs) {
  std::optional<analysis::Totals> totals;
  released([&] {
    totals.emplace(model_of(file), model_of(within),
                   analysis::WordRequest{approx, {}, limits, engine_named(engine), false, runs},
                   [](auto /*kind*/, auto /*text*/) {});
  });
  return {totals.value(), file, within, approx, limits};
}

py::tuple total(const BoundTotals& self, const Word& word, bool prefix, bool full) {
  analysis::Checked<WeightAnswer> checked;
  released([&] {
    checked =
        self.totals.weight(words_from(word, prefix), full ? Precision::full : Precision::quick);
  });
  return py::make_tuple(literal_of(semiring_of(self.file->model), checked.answer),
                        doubt_about(checked));
}

py::tuple best(const BoundTotals& self, const Word& word, bool prefix, std::size_t n) {
  analysis::Checked<ParseAnswer> checked;
  std::vector<RunFields> runs;
  std::vector<Word> words;
  released([&] {
    checked = self.totals.parse(words_from(word, prefix), n);
    words = self.totals.words_of(checked.answer.runs);
    for (const Run& run : checked.answer.runs)
      runs.push_back(fields_of_run(*self.totals.model(), run,
                                   !self.within || is_unweighted(self.within->model),
                                   prefix ? nullptr : &word));
  });
  return py::make_tuple(runs, words, doubt_about(checked));
}

py::tuple next_of(const BoundTotals& self, const Word& prefix) {
  analysis::Checked<NextAnswer> checked;
  released([&] { checked = self.totals.next(prefix); });
  const AnySemiring& semiring = semiring_of(self.file->model);
  std::map<Symbol, Literal> next;
  for (const auto& [symbol, sum] : checked.answer.next) next[symbol] = literal_of(semiring, sum);
  return py::make_tuple(literal_of(semiring, checked.answer.end), next, doubt_about(checked));
}

/// With `next`, for what follows the word. Else with n for the best runs, or for the sum.
CertificateFields certify_sum(const BoundTotals& self, const Word& word, bool prefix,
                              std::optional<std::size_t> n, bool next) {
  CertificateFields fields;
  released([&] {
    const certificate_files::SumWriter writer(
        model_of(self.file), analysis::read_chain(self.approx, self.file->model),
        model_of(self.within), self.file->options, self.limits, n.has_value());
    const auto exact = [](auto checked) {
      return checked.answer.status == Status::exact ? checked.answer
                                                    : throw GaveUp(checked.answer.reason);
    };
    const WordSet words = words_from(word, prefix);
    if (!n) {
      fields = fields_of_line(next ? writer.next(word, exact(self.totals.next(word)))
                                   : writer.weight(words, exact(self.totals.weight(words))));
      return;
    }
    const ParseAnswer answer = exact(self.totals.parse(words, *n));
    const auto* grammar = std::get_if<Grammar>(self.totals.model().get());
    fields = fields_of_line(writer.parse(words, *n, answer, self.totals.words_of(answer.runs),
                                         *self.totals.model(),
                                         grammar != nullptr && !is_context_free(*grammar)));
  });
  return fields;
}

File product_of(const BoundTotals& self) {
  File file;
  released([&] {
    const Model& model = self.file->model;
    auto [product, chain] = analysis::product(model, analysis::read_chain(self.approx, model),
                                              self.within->model, self.limits);
    file = file_of(chain.empty() ? std::move(product)
                                 : with_characters_of(product, analysis::approximation(
                                                                   product, chain, self.limits)));
  });
  return file;
}

}  // namespace

void bind_totals(py::module_& module) {
  py::class_<BoundTotals>(module, "Totals")
      .def(py::init(&totals_for))
      .def("weight", total)
      .def("parse", best)
      .def("next", next_of)
      .def("certify", certify_sum)
      .def("product", product_of);
}

}  // namespace stomata::python
