#include "stomata/cli/comparison_report.hpp"
#include "stomata/cli/word_command.hpp"

namespace stomata::cli {
namespace {

using properties::ComparedWord;

json::Value side_json(const properties::Checked<WeightAnswer>& side) {
  json::Object object;
  add_status(object.add("weight", side.answer.weight), side.answer.status, side.answer.reason);
  if (side.disagreement) object.add("disagreement", *side.disagreement);
  return object.value();
}

std::string_view verdict(const ComparisonReport& report) {
  if (!report.comparison.disagreements.empty()) return "engines-disagree";
  if (report.exit_code() == Exit::refuted) return report.traits ? "refuted" : "different";
  if (report.exit_code() == Exit::partial) return "unknown";
  if (!report.traits) return "equal";
  return report.traits->total || report.traits->injective ? "held" : "no-claim";
}

void add_traits(json::Object& object, const optimized::Traits& traits) {
  std::vector<std::string_view> claims;
  if (traits.total) claims.insert(claims.end(), {"thm-21", "thm-34-i"});
  if (traits.injective) claims.insert(claims.end(), {"thm-26", "thm-34-ii"});
  object.add("total", json::boolean(traits.total));
  if (!traits.total) object.add("why_not_total", traits.why_not_total);
  object.add("injective", json::boolean(traits.injective));
  if (!traits.injective) object.add("why_not_injective", traits.why_not_injective);
  object.add("claims", json::strings(claims));
}

}  // namespace

std::string word_json(const ComparedWord& word) {
  return json::Object()
      .add("word", json::strings(word.word))
      .add("left", side_json(word.left))
      .add("right", side_json(word.right))
      .add("difference", show(word.difference))
      .line();
}

std::string summary_json(const ComparisonReport& report) {
  const properties::Comparison& comparison = report.comparison;
  json::Object object;
  object.add("verdict", verdict(report));
  if (report.traits) add_traits(object, *report.traits);
  if (comparison.languages_only) object.add("languages_only", json::boolean(true));
  if (comparison.ended_early) object.add("ended_early", json::boolean(true));
  if (!report.shard.empty()) object.add("shard", report.shard);
  object.add("up_to", json::number(comparison.up_to))
      .add("words", json::number(comparison.words))
      .add("partial", json::number(comparison.partial))
      .add("confirmed", json::number(comparison.confirmed))
      .add("disagreements", json::number(comparison.disagreements.size()));
  json::Object counts;
  json::Object shortest;
  for (const properties::Difference difference : kDifferences) {
    counts.add(show(difference), json::number(report.count(difference)));
    if (report.count(difference) == 0) continue;
    shortest.add(show(difference), json::strings(comparison.shortest.at(difference).word));
  }
  object.add("counts", counts.value()).add("shortest", shortest.value());
  if (comparison.violation) object.add("violation", json::strings(comparison.violation->word));
  return object.line();
}

}  // namespace stomata::cli
