#include "stomata/analysis/reports/runs.hpp"

#include "stomata/analysis/reports/comparison.hpp"
#include "stomata/formats/tree.hpp"

namespace stomata::analysis {

json::Value run_json(const Model& model, const Run& run, bool positions, const Word* word,
                     const Word* text) {
  json::Object object;
  object.add("weight", run.weight);
  if (word != nullptr) object.add("word", json::strings(*word));
  if (const auto* grammar = std::get_if<Grammar>(&model))
    return std::move(
        object.add("tree", json::string_in_place(formats::write_tree(
                               *grammar, run.steps, positions, word != nullptr ? word : text))));
  const auto from_one = [](std::size_t step) { return json::number(step + 1); };
  return object.add("transitions", json::array(run.steps, from_one));
}

json::Object next_json(const Word& prefix, const NextAnswer& answer) {
  json::Object next;
  for (const auto& [symbol, sum] : answer.next) next.add(symbol, sum.weight);
  json::Object object;
  add_status(object.add("word", json::strings(prefix)), answer.status, answer.reason);
  return object.add("end", answer.end.weight).add("next", next);
}

}  // namespace stomata::analysis
