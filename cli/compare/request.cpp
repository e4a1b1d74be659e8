#include "stomata/cli/compare/request.hpp"

#include <fmt/core.h>

#include <cmath>

#include "stomata/cli/batches/unknown_symbols.hpp"
#include "stomata/formats/words.hpp"

namespace stomata::cli {
namespace {

std::vector<Word> read_corpus(const analysis::Solver& left, const analysis::Solver& right,
                              const CompareFlags& flags) {
  formats::Alphabet alphabet(flags.read.chars);
  for (const analysis::Solver* side : {&left, &right})
    alphabet.add(side->alphabet(), side->characters());
  UnknownSymbols unknown(alphabet);
  std::vector<Word> corpus;
  for (const std::string& line : flags.corpus) {
    corpus.push_back(alphabet.read(line));
    if (flags.key) continue;  // The notes would come again for each answer.
    for (const Symbol& symbol : unknown.find(corpus.back())) unknown.note(symbol);
  }
  return corpus;
}

}  // namespace

ComparisonReport compare_as_asked(
    const analysis::Solver& left, const analysis::Solver& right,
    std::optional<optimized::Traits> traits, const CompareFlags& flags,
    const std::function<void(const analysis::ComparedWord&)>& on_row) {
  ComparisonReport report{.traits = std::move(traits),
                          .engine = flags.engine,
                          .shard = flags.workers.label(),
                          .chars = flags.read.chars,
                          .most_rows = flags.rows};
  analysis::ComparisonOptions options = flags.options;
  options.jobs = flags.workers.jobs;
  options.shard = flags.workers.shard;
  options.shards = flags.workers.shards;
  if (flags.engine_given) options.checking_seconds = HUGE_VAL;
  const std::vector<Word> corpus = read_corpus(left, right, flags);
  if (flags.words) options.corpus = &corpus;
  compare_into(report, left, right, options, on_row);
  return report;
}

std::string page_of(const ComparisonReport& report, const analysis::PageSide& left,
                    const analysis::PageSide& right, const CompareFlags& flags) {
  const auto& witness = report.comparison.witness;
  const std::string verdict =
      flags.key ? fmt::format("{}: {}", show(report.comparison.conclusion), grade_text(report))
                : verdict_text(report);
  return comparison_page(left, right, verdict,
                         witness ? std::optional(witness->word) : std::nullopt, flags.limits);
}

}  // namespace stomata::cli
