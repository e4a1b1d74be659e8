#include <fmt/core.h>

#include "stomata/cli/comparison_report.hpp"
#include "stomata/cli/layout.hpp"
#include "stomata/formats/diagnostic.hpp"

namespace stomata::cli {
namespace {

using properties::ComparedWord;
using properties::Comparison;
using properties::Difference;

constexpr std::size_t kMostNamed = 8;

/// "Greater" in the semiring's order is a smaller number in `tropical`, so people read "better".
std::string label(Difference difference) {
  if (difference == Difference::equal) return "";
  if (difference == Difference::greater) return "better";
  return std::string(difference == Difference::smaller ? "worse" : show(difference));
}

std::string word_text(const ComparisonReport& report, const Word& word) {
  if (!report.chars || word.empty()) return show_word(word);
  std::string text;
  for (const Symbol& symbol : word) text += show_symbol(symbol);
  return text;
}

std::string weight_text(const WeightAnswer& answer) {
  return answer.status == Status::exact ? answer.weight : "unknown";
}

std::string weights_table(const ComparisonReport& report) {
  if (report.listed == 0) return "Both weights are zero for every word compared.\n\n";
  if (report.rows.empty()) return "";
  Table table{{"w", "⟦M⟧(w)", report.traits ? "⟦A(M)⟧(w)" : "⟦N⟧(w)", ""}};
  for (const ComparedWord& row : report.rows) {
    table.push_back({word_text(report, row.word), weight_text(row.left.answer),
                     weight_text(row.right.answer), label(row.difference)});
  }
  if (report.listed > report.rows.size()) {
    table.push_back({fmt::format("… and {} more; --rows {} shows all",
                                 report.listed - report.rows.size(), report.listed)});
  }
  return align(table, 2) + "\n";
}

std::string words_text(const ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  std::vector<std::string> symbols;
  for (const Symbol& symbol : comparison.alphabet) symbols.push_back(show_symbol(symbol));
  std::string text = fmt::format(
      "{}, {} up to length {} over {}", comparison.words,
      report.shard.empty() ? "all" : "shard " + report.shard + " of those", comparison.up_to,
      symbols.size() > kMostNamed ? counted(symbols.size(), "symbol")
                                  : "{" + formats::list_names(symbols, kMostNamed) + "}");
  if (comparison.words > properties::count_words(symbols.size(), comparison.up_to)) {
    text += fmt::format(" and some of length {}", comparison.up_to + 1);
  }
  if (comparison.words == report.listed) return text;
  return fmt::format("{}; both weights are zero for {}", text, comparison.words - report.listed);
}

std::string engines_text(const ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  if (report.engine != properties::EngineChoice::both) {
    return fmt::format(
        "only the {} engine ran, so nothing was cross-checked",
        report.engine == properties::EngineChoice::reference ? "reference" : "optimized");
  }
  if (!comparison.disagreements.empty()) {
    const ComparedWord& first = comparison.disagreements.front();
    const char* right = report.traits ? "A(M)" : "N";
    return fmt::format(
        "disagree on {}, first on {} in {}: {}", counted(comparison.disagreements.size(), "word"),
        word_text(report, first.word), first.left.disagreement ? "M" : right,
        first.left.disagreement ? *first.left.disagreement : *first.right.disagreement);
  }
  if (comparison.confirmed == comparison.words)
    return "optimized and reference agree on every word";
  return fmt::format("optimized and reference agree exactly on {}, and conflict on none",
                     counted(comparison.confirmed, "word"));
}

std::string difference_text(const ComparisonReport& report, Difference difference) {
  if (report.count(difference) == 0) {
    return report.count(Difference::undecided) == 0 ? "none" : "none among the decided words";
  }
  std::string examples;
  for (const ComparedWord& row : report.shortest.at(difference)) {
    examples += fmt::format("{}\"{}\"", examples.empty() ? "" : ", ",
                            row.word.empty() ? "" : word_text(report, row.word));
    if (row.word.empty()) examples += " (the empty word)";
    if (difference == Difference::greater || difference == Difference::smaller) {
      examples +=
          fmt::format(" ({} → {})", weight_text(row.left.answer), weight_text(row.right.answer));
    }
    if (difference == Difference::undecided) {
      const bool left = row.left.answer.status == Status::partial;
      examples += fmt::format(" ({})", (left ? row.left : row.right).answer.reason);
      break;
    }
  }
  return fmt::format("{}; shortest: {}", counted(report.count(difference), "word"), examples);
}

std::string summary_table(const ComparisonReport& report) {
  Table table{{"words", words_text(report)}, {"engines", engines_text(report)}};
  if (report.engine == properties::EngineChoice::both && report.reference_partial > 0) {
    table.push_back({"", "the reference gave only a lower bound on " +
                             counted(report.reference_partial, "word")});
  }
  for (const Difference difference : kDifferences) {
    const bool always = difference == Difference::gained || difference == Difference::lost;
    if (always || report.count(difference) > 0) {
      table.push_back({label(difference), difference_text(report, difference)});
    }
  }
  return align(table);
}

std::string files_verdict(const ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  const ComparedWord* first = nullptr;
  for (const auto& [difference, row] : comparison.shortest) {
    if (difference == Difference::equal || difference == Difference::undecided) continue;
    if (first == nullptr || row.word.size() < first->word.size()) first = &row;
  }
  if (first != nullptr) {
    return fmt::format("The files differ: {} weighs {} in M and {} in N.",
                       word_text(report, first->word), weight_text(first->left.answer),
                       weight_text(first->right.answer));
  }
  if (comparison.partial > 0) return "Whether the files agree is unknown; no difference was found.";
  return fmt::format("The files {} up to length {}{}.",
                     comparison.languages_only ? "accept the same words" : "agree on all words",
                     comparison.up_to, report.shard.empty() ? "" : " in this shard");
}

std::string theorems_verdict(const ComparisonReport& report) {
  if (const auto& violation = report.comparison.violation) {
    return fmt::format("A theorem is violated on {}, which is a fault in stomata.",
                       word_text(report, violation->word));
  }
  if (!report.traits->total && !report.traits->injective) {
    return "No theorem applies, so any difference is allowed.";
  }
  return report.comparison.partial > 0 ? "The theorems hold on the words that were decided."
                                       : "The theorems hold on these words.";
}

}  // namespace

std::string theorems_text(const optimized::Traits& traits, const AnySemiring& semiring) {
  std::string text = traits.total ? "A is total: it is defined on every configuration.\n"
                                  : fmt::format("A is not total: {}.\n", traits.why_not_total);
  text += traits.injective ? "A is injective: no two configurations have the same image.\n"
                           : fmt::format("A is not injective: {}.\n", traits.why_not_injective);
  if (!traits.total && !traits.injective) {
    return text + "So no theorem applies: A(M) may both gain and lose words.\n";
  }
  if (traits.total && traits.injective) {
    return text + "So Thms. 21, 26 and 34 (i, ii) all apply: L(A(M)) = L(M), and ⟦A(M)⟧ = ⟦M⟧.\n";
  }
  text += traits.total ? "So Thm. 21 and Thm. 34 (i) apply: L(A(M)) ⊇ L(M), and ⟦A(M)⟧ ≥ ⟦M⟧"
                       : "So Thm. 26 and Thm. 34 (ii) apply: L(A(M)) ⊆ L(M), and ⟦A(M)⟧ ≤ ⟦M⟧";
  // The zero is the least weight, so where it is written `inf` the order runs against the numbers.
  if (semiring.zero().show() != "inf") return text + ".\n";
  return fmt::format(
      "{}\nin the order of {}, where ≥ means \"as good or better\" and inf is worst.\n", text,
      semiring.name());
}

std::string findings_text(const ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  std::string text = weights_table(report) + summary_table(report) + "\n";
  if (comparison.ended_early) {
    text += fmt::format("Longer words take more than a few seconds; --up-to {} goes on{}.\n",
                        comparison.up_to + 1,
                        report.engine == properties::EngineChoice::optimized
                            ? ""
                            : ", and --engine optimized is faster");
  }
  if (comparison.languages_only) {
    text += "The semirings differ, so only the languages were compared.\n";
  }
  if (comparison.partial > 0) {
    text += fmt::format("A weight is unknown for {}; a higher --effort or --timeout may help.\n",
                        counted(comparison.partial, "word"));
  }
  if (!comparison.disagreements.empty()) {
    return text +
           "The engines disagree, which is a fault in stomata: these weights may be wrong.\n";
  }
  return text + (report.traits ? theorems_verdict(report) : files_verdict(report)) + "\n";
}

}  // namespace stomata::cli
