#pragma once

#include <optional>
#include <stdexcept>
#include <tuple>

#include "stomata/certificate-files/writer.hpp"
#include "stomata/python/bindings/bindings.hpp"

// Answers in the forms that the package reads.
namespace stomata::python {

/// A weight's text, and whether that is its very value.
using Literal = std::pair<std::string, bool>;
using RunFields =
    std::tuple<Literal, std::vector<std::uint32_t>, std::optional<std::string>, Strings>;
/// The line, and why it has no evidence if it has none.
using CertificateFields = std::pair<std::string, std::optional<std::string>>;

[[nodiscard]] Literal literal_of(const AnySemiring& semiring, const WeightAnswer& answer);
/// Unless the run has only its `own_weight`, a rounded weight stays so.
[[nodiscard]] RunFields fields_of_run(const Model& model, const Run& run, bool own_weight = true,
                                      const Word* text = nullptr);
[[nodiscard]] CertificateFields fields_of_line(const certificate_files::Line& line);

/// Null for null.
[[nodiscard]] inline std::shared_ptr<const Model> model_of(const File& file) {
  return file ? std::shared_ptr<const Model>(file, &file->model) : nullptr;
}

/// Why the answer is partial, if it is.
template <class Answer>
std::optional<std::string> doubt_about(const analysis::Checked<Answer>& checked) {
  if (checked.disagreement)
    throw std::runtime_error("the engines disagree, which is a fault in stomata: " +
                             *checked.disagreement);
  if (checked.answer.status == Status::exact) return std::nullopt;
  return checked.answer.reason;
}

}  // namespace stomata::python
