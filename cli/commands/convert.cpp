#include <fmt/core.h>

#include <array>

#include "stomata/cli/model.hpp"
#include "stomata/cli/output.hpp"
#include "stomata/formats/diagnostic.hpp"
#include "stomata/formats/write.hpp"
#include "stomata/optimized/constructions.hpp"

namespace stomata::cli {
namespace {

struct Construction {
  std::string_view name;
  AutomatonDescription (*apply)(const AutomatonDescription&, const Limits&);
  bool keeps_weights;  ///< Also where an instruction is nondeterministic.
};

constexpr std::array kConstructions{
    Construction{"predicate-free", optimized::predicate_free, true},
    Construction{"det", optimized::determinize, true},
    Construction{"split", optimized::split, false},
    Construction{"fsa", optimized::to_fsa, false},
};

struct Format {
  std::string_view name;
  std::string (*write)(const AutomatonDescription&);
};

constexpr std::array kFormats{Format{"wsa", formats::write_wsa}};

template <class Entries>
std::vector<std::string> names_of(const Entries& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const auto& entry : entries) names.emplace_back(entry.name);
  return names;
}

void run(CommandLine& line) {
  std::vector<std::string> approx;
  std::vector<Construction> constructions;
  Format format = kFormats.front();
  std::string output = "-";
  formats::ReadOptions read;
  Limits limits;
  declare_approx(line, approx);
  line.add({"--apply", "NAME",
            formats::list_names(names_of(kConstructions), kConstructions.size()) +
                "; repeat to apply several in order"},
           [&](const std::string& value) {
             constructions.push_back(
                 kConstructions[read_choice(value, names_of(kConstructions), "constructions")]);
           });
  line.add({"--to", "FORMAT",
            formats::list_names(names_of(kFormats), kFormats.size()) + " (default: wsa)"},
           [&](const std::string& value) {
             format = kFormats[read_choice(value, names_of(kFormats), "formats")];
           });
  line.add({"-o", "FILE", "write this file, whole or not at all, in place of standard output"},
           [&](const std::string& value) { output = value; });
  declare(line, read);
  declare(line, limits);
  const std::vector<std::string> operands = line.parse();
  if (operands.empty()) line.refuse("FILE is missing");
  if (operands.size() > 1) line.refuse("there is more than one FILE; name the output with -o");

  const Model model = load(operands.front(), read);
  AutomatonDescription automaton = approximation(model, read_chain(approx, model), limits);
  bool deterministic = automaton.storage.powerset;
  for (const Construction& construction : constructions) {
    automaton = construction.apply(automaton, limits);
    deterministic = deterministic || construction.name == "det";
    if (!construction.keeps_weights && !deterministic) {
      remark("note", fmt::format("{} keeps the language but maybe not the weights; "
                                 "--apply det before it keeps them",
                                 construction.name));
    }
  }
  const std::string text = format.write(automaton);
  if (output == "-") {
    print(text);
  } else {
    write_file(output, text);
  }
  finish(Exit::done);
}

const Registration kConvert({
    .rank = 40,
    .name = "convert",
    .summary = "Write an automaton, its approximation or a normal form",
    .usage = {"FILE [--approx S]… [--apply NAME]… [--to FORMAT] [-o FILE] [FLAG…]"},
    .details =
        R"(A grammar becomes its automaton. Then come the strategies (Def. 16), then the constructions:
  predicate-free  moves each predicate into its instruction (Lem. 8)
  det             makes the storage deterministic, by sets of configurations (Props. 9 and 31)
  split           makes one transition for each choice of an instruction (Prop. 10)
  fsa             moves a finite storage into the states (Prop. 12)
split and fsa keep the language; they keep the weights too if det comes before them.)",
    .examples = {"stomata convert examples/anbncn.wsa --approx cf",
                 "stomata convert examples/anbn.wsa --approx parity --apply det --apply fsa"},
    .run = run,
});

}  // namespace
}  // namespace stomata::cli
