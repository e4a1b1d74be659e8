#include "stomata/properties/round_trips/round_trips.hpp"

#include "stomata/analysis/models/conversion.hpp"
#include "stomata/formats/read.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {

Verdict notations_read_back(const Instance& instance) {
  const auto weights_of = [](const std::string& name, const Model& model) {
    const analysis::Solver solver = analysis::solver_for(model, {.limits = kQuickOptimizedLimits},
                                                         analysis::EngineChoice::optimized);
    return Source<WeightAnswer>{name,
                                [solver](const Word& word) { return solver.weight(word).answer; }};
  };
  const Source<WeightAnswer> own = weights_of("the model", instance.model);
  Verdict verdict;
  for (const std::string format : {"textbook", "bnf", "jff", "foma", "hfst"}) {
    formats::Exported written;
    try {
      written = analysis::convert(instance.model, {.format = format, .limits = kQuickLimits},
                                  [](auto /*kind*/, auto /*text*/) {});
    } catch (const InputError&) {
      continue;
    }
    const auto rounds = [](const std::string& note) {
      return note.find("round") != std::string::npos;
    };
    if (std::ranges::any_of(written.notes, rounds)) continue;
    formats::ReadOptions options{.semiring = std::string(instance.semiring().name())};
    if (format == "foma" || format == "hfst") options.dialect = formats::Dialect::hfst;
    const Model back = formats::read_text(written.text, "written", options).model;
    verdict &= same_weights(instance.semiring(), instance.words, own,
                            weights_of("its text in " + format, back));
  }
  return verdict;
}

}  // namespace stomata::properties
