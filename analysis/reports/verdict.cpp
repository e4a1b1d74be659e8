#include <fmt/core.h>

#include "stomata/analysis/reports/comparison.hpp"
#include "stomata/formats/text/showing.hpp"

namespace stomata::analysis {
namespace {

using formats::counted;
using formats::show_whole_word;

std::string bound_text(const WeightAnswer& answer) {
  return answer.weight + (answer.status == Status::exact ? "" : " or better");
}

std::string hidden_difference(const ComparedWord& row) {
  return row.left.answer.weight == row.right.answer.weight ? ", but for digits that are not shown"
                                                           : "";
}

/// The words that a verdict speaks of.
std::string range_text(const ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  if (comparison.unbounded) return "all words, of any length";
  const std::string shard = report.shard.empty() ? "" : " in this shard";
  if (!comparison.swept)
    return fmt::format("the {} compared{}", counted(comparison.words, "word"), shard);
  return fmt::format(
      "all words up to length {}{}{}", comparison.up_to, shard,
      comparison.further == 0 ? "" : " and " + counted(comparison.further, "longer one"));
}

std::string digits_text(const Comparison& comparison) {
  if (comparison.digits == 0) return "";
  return fmt::format(", where inexact weights agree to {} digits", comparison.digits);
}

std::string why_unknown(const ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  if (comparison.words == 0) {
    return report.shard.empty() ? "no word was compared" : "this shard has no word";
  }
  if (comparison.accepted == 0 && comparison.partial == 0) {
    return "neither side accepts any word compared";
  }
  if (comparison.out_of_time) return "the time ran out before the search had taken its steps";
  if (comparison.too_little) {
    return fmt::format("the search saw too little: {}{}",
                       counted(comparison.accepted, "accepted word"),
                       comparison.accepted < 100 ? "" : ", but not one for each terminal");
  }
  return "no difference was found";
}

std::string beyond_text(const ComparisonReport& report) {
  if (!report.comparison.beyond) return "";
  return fmt::format("\nBeyond that, the sides differ on {}.",
                     show_whole_word(*report.comparison.beyond, report.chars));
}

bool has_only_equal_languages(const Comparison& comparison) {
  return !comparison.unbounded && comparison.none_lost && comparison.none_gained;
}

std::string difference_verdict(const ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  const ComparedWord& row = comparison.witness.value();
  std::string shorter = "No shorter word tells them apart.";
  if (!comparison.witness_is_shortest()) {
    shorter = comparison.agree_below == 0
                  ? "A shorter word may tell them apart too."
                  : fmt::format("A shorter word may tell them apart too, but none up to length {}.",
                                comparison.agree_below - 1);
  }
  return fmt::format("{}\nThe files differ: {} weighs {} in M and {} in N{}.", shorter,
                     show_whole_word(row.word, report.chars), bound_text(row.left.answer),
                     bound_text(row.right.answer), hidden_difference(row));
}

}  // namespace

std::string verdict_text(const ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  const bool searched = report.searched && !comparison.unbounded;
  switch (comparison.conclusion) {
    case Conclusion::equal:
      if (searched && has_only_equal_languages(comparison)) {
        return fmt::format(
            "The languages are proved equal, but not the weights. Those agree on {}{}.",
            range_text(report), digits_text(comparison));
      }
      return fmt::format("The {} agree on {}{}{}.{}",
                         comparison.languages_only ? "languages" : "files", range_text(report),
                         digits_text(comparison),
                         searched ? ", which is no proof for the rest" : "", beyond_text(report));
    case Conclusion::different:
      return difference_verdict(report);
    case Conclusion::held:
      if (comparison.unbounded) {
        return fmt::format("The theorems hold on all words, of any length{}.",
                           digits_text(comparison));
      }
      return fmt::format("The theorems hold on these words{}{}.{}",
                         searched ? ": " + range_text(report) : "", digits_text(comparison),
                         beyond_text(report));
    case Conclusion::refuted:
      return fmt::format("A theorem is violated on {}, which is a fault in stomata.",
                         show_whole_word(comparison.violation.value().word, report.chars));
    case Conclusion::no_claim:
      return "No theorem applies, so any difference is allowed." + beyond_text(report);
    case Conclusion::engines_disagree:
      return "The engines disagree, which is a fault in stomata: these weights may be wrong.";
    case Conclusion::unknown:
      break;
  }
  return fmt::format("Whether the {} is unknown; {}.{}",
                     report.traits ? "theorems hold" : "files agree", why_unknown(report),
                     beyond_text(report));
}

std::string grade_text(const ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  if (comparison.conclusion == Conclusion::unknown) return why_unknown(report);
  if (comparison.conclusion == Conclusion::equal) {
    return fmt::format("on {}{}{}{}", range_text(report), digits_text(comparison),
                       comparison.languages_only ? "; the weights were not compared"
                       : report.searched && has_only_equal_languages(comparison)
                           ? "; the languages are proved equal"
                           : "",
                       comparison.beyond
                           ? ", but not on " + show_whole_word(*comparison.beyond, report.chars)
                           : "");
  }
  if (comparison.conclusion != Conclusion::different) return verdict_text(report);
  const ComparedWord& row = comparison.witness.value();
  const std::string word = show_whole_word(row.word, report.chars);
  const std::string least =
      comparison.witness_is_shortest() ? "shortest" : "a shorter word may differ too";
  if (row.difference == Difference::lost) return fmt::format("rejects {} ({})", word, least);
  if (row.difference == Difference::gained) return fmt::format("accepts {} ({})", word, least);
  return fmt::format("weighs {} as {}, and the key as {}{} ({})", word,
                     bound_text(row.right.answer), bound_text(row.left.answer),
                     hidden_difference(row), least);
}

}  // namespace stomata::analysis
