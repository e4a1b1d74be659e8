#include <fmt/core.h>

#include <array>
#include <filesystem>

#include "stomata/cli/options/model.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/export.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/optimized/constructions.hpp"
#include "stomata/optimized/grammar/levels.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

struct Construction {
  std::string_view name;
  AutomatonDescription (*apply)(const AutomatonDescription&, const Limits&);
  bool keeps_weights;  ///< Also where an instruction is nondeterministic.
};

/// The finite automaton of a finite-state model, built only as far as it can be reached.
AutomatonDescription finite_automaton(const analysis::Solver& solver, bool minimal) try {
  const std::vector<Symbol> alphabet(solver.alphabet().begin(), solver.alphabet().end());
  Budget budget(solver.limits());
  auto automaton = solver.language(alphabet).value().as_automaton(alphabet, minimal, budget);
  if (!automaton)
    throw InputError(
        "minimal needs a finite storage, or a grammar without self-embedding; approximate it "
        "first, as by --approx regular");
  if (minimal) remark("note", "minimal keeps the language and drops the weights");
  return std::move(*automaton);
} catch (const GaveUp& limit) {
  throw GaveUp(
      fmt::format("{}. Try {}a lower K if it is above 0, a part of the grammar with --start, or a "
                  "higher --timeout "
                  "or --max-memory; "
                  "weight, parse, words and compare need no whole automaton",
                  limit.what(), minimal ? "" : "--apply minimal, "));
}

/// Whoever takes the file for a language model would expect its weights to sum to one.
void warn_of_gained_weight(const Grammar& grammar) {
  if (semiring_named(grammar.semiring).laws().idempotent || !optimized::has_self_embedding(grammar))
    return;
  remark("warning",
         "regular adds runs, so its weights only bound the grammar's: they are no distribution, "
         "and a sum may be infinite; embed:K adds none");
}

AutomatonDescription minimal_automaton(const AutomatonDescription& automaton,
                                       const Limits& limits) {
  return finite_automaton(analysis::Solver(automaton, {.limits = limits}), true);
}

constexpr std::array kConstructions{
    Construction{"predicate-free", optimized::predicate_free, true},
    Construction{"det", optimized::determinize, true},
    Construction{"split", optimized::split, false},
    Construction{"fsa", optimized::to_fsa, false},
    Construction{"minimal", minimal_automaton, true},  // It says for itself what it drops.
};

void apply_all(const std::vector<Construction>& constructions, AutomatonDescription& automaton,
               const Limits& limits) {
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
}

/// Keeps the weights. A storage that is infinite, or has no tables, stays.
void move_storage_into_states(AutomatonDescription& automaton, const Limits& limits) {
  const StorageDescription& storage = automaton.storage;
  if (storage.kind != "finite" || (storage.predicates.empty() && storage.instructions.empty())) {
    return;
  }
  // Where a + a = a it does no harm to count a run twice, and det may cost exponentially.
  if (!semiring_named(automaton.semiring).laws().idempotent) {
    automaton = optimized::determinize(automaton, limits);
  }
  automaton = optimized::to_fsa(automaton, limits);
}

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

void save(const formats::Exported& exported, const std::string& output, const std::string& input,
          const formats::ReadOptions& read) {
  const auto same = [](const std::string& a, const std::string& b) {
    std::error_code missing;
    return a == b || std::filesystem::equivalent(a, b, missing);
  };
  std::vector<OutputFile> files{{output, exported.text}};
  const auto add = [&](const std::string& suffix, std::string_view text) {
    const std::string path = formats::companion_path(output, suffix);
    if (same(path, output)) {
      throw InputError(fmt::format("{} is the name of a companion; call the output {}", path,
                                   formats::companion_path(output, exported.suffix)));
    }
    for (const std::string& source :
         {input, formats::companion_path(input, suffix), read.lexicon.value_or(""),
          read.symbols.value_or(""), read.parentheses.value_or("")}) {
      std::error_code missing;
      if (same(input, output) || !std::filesystem::equivalent(path, source, missing)) continue;
      if (formats::read_bytes(path) == text) continue;
      throw InputError(fmt::format(
          "this would replace {}, which belongs to {}; give the output another name", path, input));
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
  Strings approx;
  std::vector<Construction> constructions;
  const std::vector<formats::Writer>& writers = formats::writers();
  formats::Writer format = writers.front();
  std::string output = "-";
  formats::ReadOptions read;
  Limits limits;
  declare_approx(line, approx);
  line.add_choice({"--apply", "NAME",
                   formats::list_names(names_of(kConstructions), kConstructions.size()) +
                       "; repeat to apply several in order",
                   names_of(kConstructions)},
                  "constructions",
                  [&](std::size_t place) { constructions.push_back(kConstructions[place]); });
  line.add_choice(
      {"--to", "FORMAT", formats::list_names(names_of(writers), writers.size()) + " (default: wsa)",
       names_of(writers)},
      "formats", [&](std::size_t place) { format = writers[place]; });
  line.add_text({"-o", "FILE", "write this file, whole or not at all, in place of standard output"},
                output);
  declare(line, read);
  declare(line, limits);
  const Strings operands = line.parse_with_file();
  if (operands.size() > 1) line.refuse("there is more than one FILE; name the output with -o");

  Model model = load(operands.front(), read);
  Chain chain = read_chain(approx, model);
  std::optional<Grammar> coarse = unfolded(model, chain, limits);
  const bool finite = coarse.has_value();
  if (finite) {
    if (chain.back().name == "regular") warn_of_gained_weight(std::get<Grammar>(model));
    model = std::move(*coarse);
    chain.clear();
  }
  if (std::holds_alternative<AutomatonDescription>(model) || format.grammar == nullptr ||
      !chain.empty() || !constructions.empty() ||
      (finite ? format.needs_fsa : read.automaton && format.automaton != nullptr)) {
    const bool minimal = !constructions.empty() && constructions.front().name == "minimal";
    if (minimal) constructions.erase(constructions.begin());
    AutomatonDescription automaton =
        finite || minimal ? finite_automaton(make_solver(model, {.limits = limits}, chain), minimal)
                          : approximation(model, chain, limits);
    apply_all(constructions, automaton, limits);
    if (format.needs_fsa) move_storage_into_states(automaton, limits);
    model = std::move(automaton);
  }
  const formats::Exported exported = formats::export_model(format.name, model);
  std::error_code unknown;
  if (output == "-" || std::filesystem::is_other(output, unknown)) {
    stream(exported, output);
  } else {
    save(exported, output, operands.front(), read);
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
