#include "stomata/python/bindings/values.hpp"

#include <fmt/core.h>

#include "stomata/formats/tree.hpp"
#include "stomata/formats/wsa/writer.hpp"
#include "stomata/reference/descriptions/value.hpp"

namespace stomata::python {
namespace {

bool may_be_rounded(const std::string& shown) {
  return shown.find('.') < shown.size() || shown.find("e-") < shown.size() ||
         shown.find("e+") < shown.size();
}

bool is_logarithmic(const AnySemiring& semiring) {
  return semiring.laws().embedding == Embedding::negative_logarithms;
}

}  // namespace

Literal literal_of(const AnySemiring& semiring, const WeightAnswer& answer) {
  if (!may_be_rounded(answer.weight)) return {answer.weight, true};
  if (!answer.value || is_logarithmic(semiring)) return {answer.weight, false};
  if (const auto* weight = std::get_if<Weight>(&answer.value->known))
    return {weight->write(), true};
  if (const auto* number = std::get_if<Number>(&answer.value->known))
    return {number->value.get_str(), true};
  return {answer.weight, false};
}

RunFields fields_of_run(const Model& model, const Run& run, bool own_weight, const Word* text) {
  constexpr std::size_t kMostFactors = 10'000;
  const AnySemiring& semiring = semiring_of(model);
  const auto* grammar = std::get_if<Grammar>(&model);
  const auto* automaton = std::get_if<AutomatonDescription>(&model);
  Literal literal{run.weight, !may_be_rounded(run.weight)};
  if (!literal.second && own_weight && !is_logarithmic(semiring) &&
      run.steps.size() <= kMostFactors) {
    Weight product = semiring.one();
    for (const std::uint32_t step : run.steps)
      product = product * semiring.read(grammar ? grammar->rules[step].weight
                                                : automaton->transitions[step].weight);
    literal = {product.write(), true};
  }
  if (grammar != nullptr) {
    return {literal,
            run.steps,
            formats::write_tree(*grammar, run.steps, !is_context_free(*grammar), text),
            {}};
  }
  Strings moves;
  for (const std::uint32_t step : run.steps) {
    const TransitionDescription& t = automaton->transitions[step];
    moves.push_back(fmt::format("{} → {}: {}, {}, {}", t.from, t.to, t.read.value_or("ε"),
                                formats::show(t.predicate), formats::show(t.instruction)));
  }
  return {literal, run.steps, std::nullopt, std::move(moves)};
}

CertificateFields fields_of_line(const certificate_files::Line& line) {
  const analysis::Verification& verification = line.verification;
  if (verification.refutes_answer)
    throw std::runtime_error("the checker refutes the answer, which is a fault in stomata: " +
                             verification.reason);
  return {line.text, verification.verified() ? std::nullopt : std::optional(verification.reason)};
}

}  // namespace stomata::python
