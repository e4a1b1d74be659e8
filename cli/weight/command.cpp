#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "stomata/cli/batches/word_command.hpp"
#include "stomata/cli/terminal/layout.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::cli {
namespace {

/// The width of the column of words, or 0 for none. As a filter the command prints one weight for
/// each line and nothing else, unless a shard leaves lines out or a person reads the result.
std::size_t word_columns(const WordSource& words, const WordFlags& flags,
                         const formats::Alphabet& alphabet) {
  if (flags.all_words) return 0;
  if (words.operands().empty()) {
    const bool watched = isatty(STDOUT_FILENO) != 0 && !words.interactive();
    return watched || flags.workers.shards > 1 ? kWordColumns : 0;
  }
  std::size_t columns = 0;
  for (const std::string& text : words.operands()) {
    const std::string word = alphabet.show(alphabet.read(text));
    columns = std::max(columns, formats::display_width(word));
  }
  return columns;
}

std::string show_answer(const WeightAnswer& answer, const AnySemiring& semiring) {
  if (answer.status == Status::exact) return answer.weight;
  if (analysis::is_zero(semiring, answer))
    return fmt::format("unknown (partial: {})", answer.reason);
  return fmt::format("unknown (partial: {}; the runs found so far weigh {})", answer.reason,
                     answer.weight);
}

void run_weight(CommandLine& line) {
  WordFlags flags;
  bool prefix = false;
  line.add({"--total", "", "give the sum over all words"}, flags.all_words);
  line.add({"--prefix", "", "give the sum over the words that begin with each WORD"}, prefix);
  WordOperands operands = parse_word_command(line, flags);
  if (prefix && flags.all_words) line.refuse("give --total or --prefix, not both");
  const auto kind = prefix || flags.all_words ? WordSet::Kind::prefix : WordSet::Kind::word;
  const Factors factors = load_factors(operands.file, flags);
  const formats::Alphabet alphabet(*factors.model, flags.read.chars);
  const std::size_t columns = word_columns(operands.words, flags, alphabet);

  const auto reply_to = [&](const Word& word, const auto& question, const auto& solver,
                            const auto& certificates) {
    const auto checked = solver.weight(question);
    Reply reply(checked);
    if (certificates && reply.status == Status::exact)
      reply.certificate = certificates->weight(question, checked.answer);
    if (flags.json) {
      reply.object.add("word", json::strings(word));
      if (kind == WordSet::Kind::prefix) reply.object.add("prefix", true);
      add_status(reply.object.add("weight", checked.answer.weight), checked.answer.status,
                 checked.answer.reason);
    } else {
      if (columns > 0) reply.text = pad(alphabet.show(word), columns) + "  ";
      reply.text += show_answer(checked.answer, semiring_of(*factors.model)) + "\n";
    }
    return reply;
  };
  if (factors.within || kind == WordSet::Kind::prefix) {
    const Summing sums(factors, flags, /*runs=*/false);
    answer_words(operands.words, flags, alphabet, [&](const Word& word) {
      return reply_to(word, WordSet{word, kind}, sums.totals, sums.certificates);
    });
  }
  const analysis::Solver solver = prepare(factors.model, flags).solver;
  const auto certificates = certificate_writer(factors.model, flags, /*runs=*/false);
  answer_words(operands.words, flags, alphabet,
               [&](const Word& word) { return reply_to(word, word, solver, certificates); });
}

const Registration kWeight({
    .rank = 10,
    .name = "weight",
    .summary = "Give the weight of each word, of each prefix, or of all words",
    .usage = {"FILE [WORD…] [--approx S]… [FLAG…]", "FILE --total [FLAG…]",
              "FILE --prefix [WORD…] [FLAG…]"},
    .details =
        R"(FILE is an automaton or a grammar. A WORD is symbols separated by spaces, and "" is the
empty word. With no WORD, each line of standard input is a word, and gets one line in answer.
Where a limit ends the search first, the answer is "unknown" and the exit code is 3.)",
    .examples = {R"(stomata weight examples/anbncn.wsa "a a b b c c" "a b c c")",
                 "stomata weight examples/anbncn.wsa --approx cf --chars abcc --json",
                 "stomata weight examples/attachment.pcfg --total"},
    .run = run_weight,
});

}  // namespace
}  // namespace stomata::cli
