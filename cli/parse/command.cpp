#include <fmt/core.h>

#include "stomata/analysis/reports/runs.hpp"
#include "stomata/cli/batches/word_command.hpp"
#include "stomata/cli/terminal/layout.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/tree.hpp"
#include "stomata/formats/wsa/writer.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::cli {
namespace {

/// A longer run is shown by its two ends.
constexpr std::size_t kMostSteps = 200;
constexpr std::size_t kStepsAtEachEnd = 20;

/// Shows runs as trees for a grammar, and as transitions for an automaton.
struct RunWriter {
  const Model* model = nullptr;
  bool positions = false;      ///< Trees are in discbracket form.
  const Word* word = nullptr;  ///< Null if each run has its own.

  /// About how many bytes the run takes to print, and to lay out before that.
  [[nodiscard]] std::size_t bytes(const Run& run) const {
    constexpr std::size_t kPerStep = 16;
    const auto* grammar = std::get_if<Grammar>(model);
    std::size_t total = kPerStep * run.steps.size();
    // Of a long run, a sample will do.
    const std::size_t stride = 1 + run.steps.size() / 4099;
    for (std::size_t i = 0; grammar != nullptr && i < run.steps.size(); i += stride)
      total +=
          stride * (kPerStep + grammar->nonterminals[grammar->rules[run.steps[i]].head].size());
    return total;
  }

  void append(const Run& run, std::string& text) const {
    const auto* grammar = std::get_if<Grammar>(model);
    if (grammar == nullptr) {
      text += transitions_text(run);
      return;
    }
    formats::append_tree(text.append("\n    "), *grammar, run.steps, positions, word);
    text += '\n';
  }

  [[nodiscard]] std::string transitions_text(const Run& run) const {
    if (run.steps.empty()) return ", no transitions\n";
    const auto& transitions = std::get<AutomatonDescription>(*model).transitions;
    const bool weighted = kind_of(semiring_of(*model)) != SemiringKind::boolean;
    std::string numbers;
    Table table{
        {"no.", "from", "read", "predicate", "instruction", "to", weighted ? "weight" : ""}};
    for (std::size_t i = 0; i < run.steps.size(); ++i) {
      if (i == kStepsAtEachEnd && run.steps.size() > kMostSteps) {
        i = run.steps.size() - kStepsAtEachEnd;
        numbers += " …";
        table.push_back({fmt::format("… {} more; --json gives all", i - kStepsAtEachEnd)});
      }
      const TransitionDescription& step = transitions[run.steps[i]];
      table.push_back({std::to_string(run.steps[i] + 1), show_symbol(step.from),
                       step.read ? show_symbol(*step.read) : "ε", formats::show(step.predicate),
                       formats::show(step.instruction), show_symbol(step.to),
                       weighted ? semiring_of(*model).read(step.weight).show() : ""});
      numbers += " " + table.back().front();
    }
    return fmt::format(", transitions{}\n{}", numbers, align(table, 4));
  }
};

/// A run may be exponentially long. Drops those that there is no time or memory left to print.
void keep_printable(ParseAnswer& answer, const RunWriter& writer, Budget& budget) {
  // Beside the digits of a number, text takes far less time, and a third of the memory.
  constexpr std::size_t kFaster = 32;
  constexpr std::size_t kCopies = 4;
  constexpr std::size_t kLarge = 1U << 20U;
  std::size_t bytes = 0;
  for (auto run = answer.runs.begin(); run != answer.runs.end(); ++run) try {
      if ((bytes += writer.bytes(*run)) < kLarge) continue;
      budget.afford(bytes / kFaster);
      budget.reserve(kCopies * bytes);
    } catch (const GaveUp& limit) {
      answer.runs.erase(run, answer.runs.end());
      answer.status = Status::partial;
      answer.reason = limit.reason();
      answer.unbounded = false;
      return;
    }
}

/// `spelled` has the word of each run, or is empty if they are all on the one of the heading.
std::string to_text(const std::string& heading, const ParseAnswer& answer,
                    const std::vector<Word>& spelled, std::size_t wanted, const RunWriter& writer) {
  std::string text = heading + "\n";
  for (std::size_t i = 0; i < answer.runs.size(); ++i) {
    const Run& run = answer.runs[i];
    text += fmt::format(
        "  run {}: weight {}{}", i + 1, run.weight,
        spelled.empty()
            ? ""
            : ", word " + show_whole_word(spelled[i], characters_of(*writer.model).has_value()));
    writer.append(run, text);
  }
  if (answer.unbounded) {
    text += fmt::format("  partial: the word has runs, but no {}run is best ({})\n",
                        answer.runs.empty() ? "" : "further ", answer.reason);
  } else if (answer.status == Status::partial) {
    text +=
        fmt::format(answer.runs.empty() ? fmt::runtime("  unknown (partial: {})\n")
                                        : fmt::runtime("  partial: better runs may exist ({})\n"),
                    answer.reason);
  } else if (answer.runs.size() < wanted) {
    text += answer.runs.empty() ? "  rejected: there is no run\n" : "  there is no further run\n";
  }
  return text;
}

void run_parse(CommandLine& line) {
  std::size_t wanted = 1;
  Strings via;
  std::optional<bool> positions;
  line.add_count({"-n", "N", "the number of runs (default: 1)"}, wanted, 1);
  line.add({"--via", "S", "search coarse-to-fine through a total strategy; repeat for more levels"},
           via);
  line.add_choice({"--tree",
                   "FORM",
                   "bracket or discbracket (default: bracket if context-free)",
                   {"bracket", "discbracket"}},
                  "forms", [&](std::size_t place) { positions = place == 1; });
  WordFlags flags;
  line.add({"--keep-levels", "", "run every level of --via, however slow it is"},
           flags.keep_levels);
  line.add({"--all-words", "", "give the best runs on any word"}, flags.all_words);
  WordOperands operands = parse_word_command(line, flags);

  if (flags.keep_levels && via.empty()) line.refuse("--keep-levels needs the levels of --via");
  const Factors factors = load_factors(operands.file, flags);
  const std::shared_ptr<const Model>& model = factors.model;
  if (positions && (!std::holds_alternative<Grammar>(*model) || !flags.approx.empty())) {
    line.refuse("--tree is for a grammar, without --approx: an automaton's runs are transitions");
  }
  std::optional<Summing> sums;
  std::optional<analysis::PreparedModel> prepared;
  if (factors.within || flags.all_words) {
    if (flags.keep_levels)
      line.refuse("levels are for one word and one model, not for --all-words or --within");
    static_cast<void>(read_chain(via, *model));
    if (!via.empty())
      remark("note", "the levels of --via are not used on a product; the runs are the same");
    sums.emplace(factors, flags, /*runs=*/true);
  } else {
    prepared = prepare(model, flags, via, /*runs=*/true);
  }
  const auto certificates = sums ? nullptr : certificate_writer(model, flags, /*runs=*/true);
  const Model& shown = sums ? *sums->totals.model() : *prepared->model;
  const auto* grammar = std::get_if<Grammar>(&shown);
  const bool with_positions = positions.value_or(grammar && !is_context_free(*grammar));

  const formats::Alphabet alphabet(*model, flags.read.chars);
  answer_words(operands.words, flags, alphabet, [&](const Word& word) {
    Budget budget(flags.limits);
    const RunWriter writer{&shown, with_positions, flags.all_words ? nullptr : &word};
    const WordSet words{word, flags.all_words ? WordSet::Kind::prefix : WordSet::Kind::word};
    auto checked = sums ? sums->totals.parse(words, wanted) : prepared->solver.parse(word, wanted);
    if (grammar != nullptr || flags.json) keep_printable(checked.answer, writer, budget);
    const ParseAnswer& answer = checked.answer;
    std::vector<Word> spelled = sums ? sums->totals.words_of(answer.runs) : std::vector<Word>{};
    Reply reply(checked);
    reply.levels_gave_way = answer.levels_gave_way;
    if (flags.certificate.wanted() && reply.status == Status::exact) {
      reply.certificate =
          sums ? sums->certificates->parse(words, wanted, answer, spelled, shown, writer.positions)
               : certificates->parse(word, wanted, answer, shown, writer.positions);
    }
    if (!flags.all_words) spelled.clear();
    if (!flags.json) {
      reply.text = to_text(flags.all_words ? "all words" : alphabet.show(word), answer, spelled,
                           wanted, writer);
      return reply;
    }
    if (!flags.all_words) reply.object.add("word", json::strings(word));
    add_status(reply.object, answer.status, answer.reason);
    if (answer.unbounded) reply.object.add("unbounded", true);
    reply.object.add("runs", json::array(answer.runs, [&](const Run& one) {
                       return analysis::run_json(
                           shown, one, writer.positions,
                           spelled.empty() ? nullptr : &spelled[&one - answer.runs.data()],
                           writer.word);
                     }));
    return reply;
  });
}

const Registration kParse({
    .rank = 20,
    .name = "parse",
    .summary = "Give the best runs on each word",
    .usage = {"FILE [WORD…] [-n N] [--via S]… [FLAG…]",
              "FILE --all-words [--within LATTICE] [-n N] [FLAG…]"},
    .details =
        R"(A run of an automaton is its transitions, numbered from 1 in the order of the file; under
--approx, in the order in which `convert --approx` prints them. A run of a grammar is a tree.
With no WORD, each line of standard input is a word. With no --via, the engine chooses the levels.)",
    .examples =
        {R"(stomata parse examples/coarse-to-fine.wsa "a # b a" --via height)",
         R"(stomata parse examples/coarse-to-fine.wsa "a # b a" --approx height -n 3 --json)"},
    .run = run_parse,
});

}  // namespace
}  // namespace stomata::cli
