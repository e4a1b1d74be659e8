#include <fmt/core.h>

#include <random>

#include "stomata/analysis/words/by_weight.hpp"
#include "stomata/analysis/words/suite.hpp"
#include "stomata/analysis/words/words.hpp"
#include "stomata/cli/batches/word_command.hpp"
#include "stomata/cli/options/model.hpp"
#include "stomata/cli/terminal/layout.hpp"
#include "stomata/cli/terminal/output.hpp"

namespace stomata::cli {
namespace {

constexpr std::size_t kDefaultWords = 20;
constexpr std::size_t kDeepestCover = 100;

struct WordsFlags : SolverFlags {
  std::optional<std::size_t> count;
  std::optional<std::size_t> up_to;
  std::optional<std::size_t> sample;
  std::optional<std::size_t> length;
  std::optional<std::uint64_t> seed;
  bool by_weight = false;
  std::optional<std::size_t> cover;
  bool near_misses = false;
};

std::string parse_words_flags(CommandLine& line, WordsFlags& flags) {
  line.add_count(
      {"-n", "N", fmt::format("list N words (default: {}, or all with --up-to)", kDefaultWords)},
      flags.count, 0);
  line.add_count({"--up-to", "LEN", "the greatest length of a word"}, flags.up_to, 0);
  line.add_count({"--sample", "N", "draw N random words, which may repeat"}, flags.sample, 0);
  line.add({"--by-weight", "", "draw each word with its share of the total weight"},
           flags.by_weight);
  line.add_count({"--length", "LEN", "draw words of exactly this length"}, flags.length, 0);
  line.add_count({"--seed", "N", "draw the same words again (default: random)"}, flags.seed, 0,
                 UINT64_MAX);
  line.add_count(
      {"--cover", "K", "give few words that use each rule under each chain of K − 1 ancestors"},
      flags.cover, 1, kDeepestCover);
  line.add({"--near-misses", "",
            "give rejected words in their place, one edit away (default: --cover 1)"},
           flags.near_misses);
  declare_unshared(line, flags);
  const Strings files = line.parse_with_file();
  if (files.size() > 1) line.refuse("there is more than one file");
  if (flags.near_misses && !flags.cover) flags.cover = 1;
  if (flags.cover && (flags.sample || flags.count || flags.up_to))
    line.refuse("a cover takes no -n, --up-to or --sample");
  if (flags.sample && flags.count) line.refuse("give -n or --sample, not both");
  if (flags.length && flags.up_to) line.refuse("give --length or --up-to, not both");
  if (!flags.sample && flags.length) line.refuse("--length is for --sample; a list takes --up-to");
  if (!flags.sample && !flags.cover && flags.seed)
    line.refuse("--seed is for --sample and --cover");
  if (!flags.sample && flags.by_weight) line.refuse("--by-weight is for --sample");
  return files.front();
}

std::string found_json(const analysis::FoundWord& found) {
  const auto& weighed = found.weight.value();
  json::Object object;
  object.add("word", json::strings(found.word)).add("weight", weighed.answer.weight);
  add_status(object, weighed.answer.status, weighed.answer.reason);
  if (weighed.disagreement) object.add("disagreement", *weighed.disagreement);
  return object.line();
}

/// Why fewer words came than were asked for, although none is missing.
std::string why_few(const analysis::Listing& listing, const WordsFlags& flags) {
  if (listing.words > 0) {
    return listing.exhausted ? "the language has only " + counted(listing.words, "word") : "";
  }
  if (flags.count == 0 || flags.sample == 0) return "";
  if (flags.length) return fmt::format("there is no word of length {}", *flags.length);
  if (flags.up_to && !listing.exhausted) {
    return fmt::format("there is no word up to length {}", *flags.up_to);
  }
  return "the language is empty";
}

analysis::Listing show_suite(const analysis::Suite& suite, const analysis::Solver& solver,
                             const WordsFlags& flags, const analysis::WordOptions& options) {
  const std::vector<Word>& words = flags.near_misses ? suite.near_misses : suite.words;
  for (const Word& word : words) {
    const bool weighs = flags.json || flags.engine != analysis::EngineChoice::optimized;
    options.on_word({word, weighs ? std::optional(solver.weight(word)) : std::nullopt});
  }
  remark("note",
         fmt::format(
             "{}{} use {} of the {} ({}%){}",
             flags.near_misses
                 ? counted(words.size(), "rejected word") + ", each one edit away from one of "
                 : "",
             counted(suite.words.size(), "word") + (flags.near_misses ? " that" : ""), suite.used,
             counted(suite.rules, "rule"), 100 * suite.used / std::max<std::size_t>(suite.rules, 1),
             suite.used < suite.rules ? "; no word uses the others" : ""));
  return {suite.words.size()};
}

void run_words(CommandLine& line) {
  WordsFlags flags;
  const std::string file = parse_words_flags(line, flags);
  const Factors factors = load_factors(file, flags);
  if (flags.sample && !flags.by_weight &&
      !(is_unweighted(*factors.model) && (!factors.within || is_unweighted(*factors.within))))
    remark("note",
           "the weights have no say in this sample; --by-weight draws each word with its share");
  bool disagreed = false;
  bool partial = false;
  bool warned = false;
  analysis::Listing listing;
  try {
    const auto [model, approx] =
        factors.product(read_chain(flags.approx, *factors.model), flags.limits);
    const analysis::Solver solver = make_solver(model, flags, approx);
    formats::Alphabet alphabet(flags.read.chars);
    alphabet.add(solver.alphabet(), solver.characters());
    const auto show_found = [&](const analysis::FoundWord& found) {
      const std::string text = flags.json ? "" : alphabet.write(found.word);
      if (!flags.json && !warned && alphabet.read(text) != found.word) {
        warned = true;
        remark("warning", "some lines do not show where a word's symbols end; --json does");
      }
      print(flags.json ? found_json(found) : text + "\n");
      partial = partial || (flags.json && found.weight->answer.status == Status::partial);
      if (!found.weight || !found.weight->disagreement) return;
      disagreed = true;
      remark("error", fmt::format("the engines disagree on {}: {}", show_word(found.word),
                                  *found.weight->disagreement));
    };
    const std::size_t listed = flags.count.value_or(flags.up_to ? SIZE_MAX : kDefaultWords);
    const analysis::WordOptions options{flags.sample.value_or(listed),
                                        flags.up_to.value_or(SIZE_MAX), flags.json, show_found};
    const std::uint64_t seed = flags.seed ? *flags.seed : std::random_device()();
    listing = flags.cover
                  ? show_suite(suite_of(*model, approx, solver,
                                        {*flags.cover, flags.near_misses, flags.seed.value_or(0)}),
                               solver, flags, options)
              : flags.by_weight
                  ? analysis::sample_by_weight(*model, approx, solver, flags.length, seed, options)
              : flags.sample ? analysis::sample_words(solver, flags.length, seed, options)
                             : analysis::list_words(solver, options);
  } catch (const GaveUp& limit) {
    listing.gap = limit.what();
  }
  if (!listing.gap.empty()) {
    json::Object object;
    add_status(object, Status::partial, listing.gap);
    if (flags.json) print(object.line());
    remark("partial", "words may be missing, as " + listing.gap);
  } else if (const std::string why = why_few(listing, flags); !why.empty()) {
    remark("note", why);
  }
  finish(outcome(disagreed, partial || !listing.gap.empty()));
}

const Registration kWords({
    .rank = 27,
    .name = "words",
    .summary = "List the words of a language, or draw random ones",
    .usage = {"FILE [--approx S]… [-n N] [--up-to LEN] [FLAG…]",
              "FILE --sample N [--by-weight] [--length LEN] [--seed N] [FLAG…]",
              "FILE --cover K [--near-misses] [--seed N] [FLAG…]"},
    .details =
        R"(Prints the words of non-zero weight, one to a line, as weight and compare --words read them:
shortest first, and then in the order of their symbols' bytes. --json adds the weights. They have
a say in a sample only under --by-weight. Where words may be missing, it says "partial" and the exit code is 3.)",
    .examples = {"stomata words examples/anbncn.wsa --approx cf -n 10",
                 "stomata words examples/attachment.pcfg --sample 3 --length 7",
                 "stomata words examples/arithmetic.cfg --cover 2"},
    .run = run_words,
});

}  // namespace
}  // namespace stomata::cli
