#include <fmt/core.h>

#include "stomata/analysis/reports/runs.hpp"
#include "stomata/cli/batches/word_command.hpp"
#include "stomata/cli/terminal/layout.hpp"
#include "stomata/reference/descriptions/value.hpp"

namespace stomata::cli {
namespace {

/// The end, and then the symbols from the best on.
std::string next_text(const std::string& prefix, const NextAnswer& answer,
                      const AnySemiring& semiring) {
  std::vector<std::pair<Symbol, WeightAnswer>> next(answer.next.begin(), answer.next.end());
  std::ranges::stable_sort(next, [&](const auto& a, const auto& b) {
    return std::is_gt(compare_values(semiring, a.second, b.second).order);
  });
  Table table;
  if (!has_zero_weight(semiring, answer.end)) table.push_back({"(the end)", answer.end.weight});
  for (const auto& [symbol, sum] : next) table.push_back({show_symbol(symbol), sum.weight});
  std::string text = prefix + "\n" + (table.empty() ? "" : align(table, 2));
  if (answer.status == Status::partial)
    return text +
           fmt::format("  partial: other symbols may follow, and these may weigh more ({})\n",
                       answer.reason);
  return table.empty() ? text + "  no word begins so\n" : text;
}

void run_next(CommandLine& line) {
  WordFlags flags;
  WordOperands operands = parse_word_command(line, flags);
  const Factors factors = load_factors(operands.file, flags);
  const Summing sums(factors, flags, /*runs=*/false);
  const formats::Alphabet alphabet(*factors.model, flags.read.chars);
  answer_words(operands.words, flags, alphabet, [&](const Word& prefix) {
    const auto checked = sums.totals.next(prefix);
    Reply reply(checked);
    if (sums.certificates && reply.status == Status::exact)
      reply.certificate = sums.certificates->next(prefix, checked.answer);
    if (flags.json) {
      reply.object = analysis::next_json(prefix, checked.answer);
    } else {
      reply.text = next_text(alphabet.show(prefix), checked.answer, semiring_of(*factors.model));
    }
    return reply;
  });
}

const Registration kNext({
    .rank = 22,
    .name = "next",
    .summary = "Say what may follow each prefix, and with what weight",
    .usage = {"FILE [WORD…] [--approx S]… [FLAG…]"},
    .details =
        R"(For each symbol that may follow WORD, gives the sum over all words that go on with it, and for the
end the weight of WORD itself. Together they make the weight of `weight --prefix WORD`. With no WORD,
each line of standard input is one; a prefix that extends the line before it is answered quickly.)",
    .examples = {R"(stomata next examples/attachment.pcfg "she saw the")",
                 R"(stomata next examples/anbn.wsa "" "a a b" --json)"},
    .run = run_next,
});

}  // namespace
}  // namespace stomata::cli
