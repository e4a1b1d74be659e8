#include <fmt/core.h>

#include <filesystem>

#include "stomata/analysis/models/conversion.hpp"
#include "stomata/cli/options/model.hpp"
#include "stomata/cli/terminal/files.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/export.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

/// To standard output or a device, where no companion can follow.
void stream(const formats::Exported& exported, const std::string& output) {
  Strings needed;
  for (const formats::Companion& companion : exported.companions) {
    if (companion.needed) needed.push_back("NAME" + companion.suffix);
  }
  if (!needed.empty()) {
    throw InputError(fmt::format("the result is several files; -o NAME{} also writes {}",
                                 exported.suffix, formats::list_names(needed, needed.size())));
  }
  if (output == "-") return print(exported.text);
  write_file(output, exported.text);
}

void save(const formats::Exported& exported, const std::string& output) {
  std::vector<OutputFile> files{{output, exported.text}};
  const auto add = [&](const std::string& suffix, std::string_view text) {
    const std::string path = formats::companion_path(output, suffix);
    std::error_code missing;
    if (path == output || std::filesystem::equivalent(path, output, missing)) {
      throw InputError(fmt::format("{} is the name of a companion; call the output {}", path,
                                   formats::companion_path(output, exported.suffix)));
    }
    files.push_back({path, text});
  };
  for (const formats::Companion& companion : exported.companions) {
    add(companion.suffix, companion.text);
  }
  for (const std::string& suffix : exported.absent) {
    std::error_code missing;
    if (std::filesystem::exists(formats::companion_path(output, suffix), missing)) add(suffix, "");
  }
  write_files(files);
  for (std::size_t i = 1; i < files.size(); ++i) {
    remark("note", (files[i].text.empty() ? "emptied " : "also wrote ") + files[i].path);
  }
}

void run_convert(CommandLine& line) {
  SolverFlags flags;
  analysis::Conversion conversion{.format = ""};
  const Strings constructions = analysis::construction_names();
  const std::vector<formats::Writer>& writers = formats::writers();
  std::string output = "-";
  declare_approx(line, flags.approx);
  declare_within(line, flags.within);
  line.add_choice({"--apply", "NAME",
                   formats::list_names(constructions, constructions.size()) +
                       "; repeat to apply several in order",
                   constructions},
                  "constructions", [&](std::size_t place) {
                    conversion.constructions.push_back(constructions[place]);
                  });
  line.add_choice({"--to", "FORMAT",
                   formats::list_names(names_of(writers), writers.size()) +
                       " (default: wsa; after cnf or normalize, a grammar)",
                   names_of(writers)},
                  "formats", [&](std::size_t place) { conversion.format = writers[place].name; });
  line.add_text({"-o", "FILE", "write this file, whole or not at all, in place of standard output"},
                output);
  declare(line, flags.read);
  declare(line, flags.limits);
  const Strings operands = line.parse_with_file();
  if (operands.size() > 1) line.refuse("there is more than one FILE; name the output with -o");

  const Factors factors = load_factors(operands.front(), flags);
  conversion.approx = read_chain(flags.approx, *factors.model);
  conversion.within = factors.within;
  conversion.limits = flags.limits;
  if (output != "-") require_replaceable(output);
  conversion.as_automaton = flags.read.automaton.has_value();
  const formats::Exported exported = analysis::convert(*factors.model, conversion, remark);
  std::error_code unknown;
  if (output == "-" || std::filesystem::is_other(output, unknown)) {
    stream(exported, output);
  } else {
    save(exported, output);
  }
  for (const std::string& note : exported.notes) remark("note", note);
  finish(Exit::done);
}

const Registration kConvert({
    .rank = 40,
    .name = "convert",
    .summary = "Write an approximation, a normal form or another format",
    .usage = {"FILE [--approx S]… [--apply NAME]… [--to FORMAT] [-o FILE] [FLAG…]"},
    .details =
        R"(A grammar stays one if the format has grammars and nothing is applied; else it becomes its
automaton. Then come the strategies (Def. 16), then the constructions:
  predicate-free  moves each predicate into its instruction (Lem. 8)
  det             makes the storage deterministic, by sets of configurations (Props. 9 and 31)
  split           makes one transition for each choice of an instruction (Prop. 10)
  fsa             moves a finite storage into the states (Prop. 12)
  minimal         gives the minimal deterministic automaton of the language, without weights
  normalize       divides each word's weight by the total; a grammar stays one
  cnf             gives the Chomsky normal form, with the same weights
  fit             gives the minimal automaton the probabilities that are closest to FILE's
On a CFG, regular and embed give a finite automaton, or for a format of grammars a grammar.
split and fsa keep the language; they keep the weights too if det comes before them.
What a format cannot express is refused. A lexicon, a symbol table and parentheses are written
beside -o FILE, as .lex, .syms and .parens. dot, svg and tikz draw the automaton.)",
    .examples = {"stomata convert examples/anbncn.wsa --approx cf",
                 "stomata convert examples/anbn.wsa --approx parity --apply det --apply fsa",
                 "stomata convert examples/attachment.pcfg --to rustomata",
                 "stomata convert examples/palindromes.wsa --to tikz"},
    .run = run_convert,
});

}  // namespace
}  // namespace stomata::cli
