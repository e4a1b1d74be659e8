#pragma once

#include <variant>
#include "stomata/analysis/certificates/sums.hpp"
#include "stomata/analysis/comparison/certified.hpp"
#include "stomata/analysis/deciding/decision.hpp"
#include "stomata/formats/reading/loaded.hpp"

namespace stomata::certificate_files {

struct WeightLine {
  Word word;
  std::string weight;
  certificates::Evidence evidence;
};

struct ParseLine {
  Word word;
  std::size_t n;
  std::vector<Run> runs;
  std::vector<std::string> trees;  ///< For a grammar, one for each run.
  certificates::Evidence evidence;
  std::vector<Word> words{};  ///< In a product, one for each run.
};

struct NextLine {
  Word word;
  std::string end;
  std::map<Symbol, std::string> next;
  analysis::NextEvidence evidence;
};

struct CompareLine {
  std::string left_semiring;
  analysis::ComparisonStatement statement;
  analysis::ComparisonEvidence evidence;
  std::vector<analysis::Difference> seen{};  ///< Among the words that were tried.
};

struct DecideLine {
  deciding::Question question;
  deciding::Decision decision;
  std::string shown_runs{};  ///< The JSON of the witness's runs under `unambiguous`.
};

/// What a line states. None of it has been checked.
struct StatedLine {
  std::string semiring;
  formats::ReadOptions read;
  Chain approx;
  std::variant<WeightLine, ParseLine, CompareLine, NextLine, DecideLine> answer;

  /// For an answer of `analysis::Totals`.
  struct Product {
    WordSet::Kind kind;
    bool within;
  };
  std::optional<Product> product{};
};

/// Throws certificates::Rejected for a text that is no such line. Throws GaveUp for a line of a
/// later version, one without evidence, and one that is too large for the BudgetScope.
[[nodiscard]] StatedLine read_line(std::string_view text);

}  // namespace stomata::certificate_files
