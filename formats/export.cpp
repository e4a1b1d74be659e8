#include "stomata/formats/export.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/formats/att/writer.hpp"
#include "stomata/formats/disco/writer.hpp"
#include "stomata/formats/jflap/writer.hpp"
#include "stomata/formats/nltk/writer.hpp"
#include "stomata/formats/pictures/graph.hpp"
#include "stomata/formats/rustomata/write.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/formats/typed/write.hpp"
#include "stomata/formats/wsa/writer.hpp"

namespace stomata::formats {
namespace {

Exported export_wsa(const AutomatonDescription& automaton) {
  return {write_wsa(automaton), ".wsa"};
}

/// The typed notations are told from the others by their first line, which may mislead.
template <class Description, Exported (*kWrite)(const Description&)>
Exported recognisable(const Description& model) {
  Exported exported = kWrite(model);
  try {
    const ReadOptions options{.semiring = model.semiring};
    const Loaded loaded = read_text(exported.text, "written", options);
    // NLTK reads a grammar without terminals, and the same way.
    if (loaded.format == "typed" || (loaded.format == "nltk" && loaded.warnings.empty()))
      return exported;
  } catch (const InputError&) {
    // It is refused below.
  }
  throw InputError("this model: its text would be taken for another format");
}

Exported export_dot(const AutomatonDescription& automaton) {
  return {write_dot(automaton), ".dot"};
}

/// A picture can show any automaton, so what fails is Graphviz.
std::string drawn(std::string (*write)(const AutomatonDescription&),
                  const AutomatonDescription& automaton) {
  try {
    return write(automaton);
  } catch (const InputError& error) {
    throw InputError(fmt::format("a graph without a layout: {}", error.what()));
  }
}

Exported export_svg(const AutomatonDescription& automaton) {
  return {drawn(write_svg, automaton), ".svg"};
}

Exported export_tikz(const AutomatonDescription& automaton) {
  return {drawn(write_tikz, automaton), ".tex"};
}

}  // namespace

const std::vector<Writer>& writers() {
  static const std::vector<Writer> all{
      {"wsa", nullptr, export_wsa},
      {"jff", export_jflap_grammar, export_jflap_automaton, true},
      {"nltk", write_nltk},
      {"rustomata", write_rustomata_grammar, write_tsa},
      {"disco-dop", write_disco_dop},
      {"bitpar", write_bitpar},
      {"att", nullptr, write_att, true, true},
      {"foma", nullptr, write_foma, true},
      {"hfst", nullptr, write_hfst, true, true},
      {"textbook", recognisable<Grammar, write_textbook_grammar>,
       recognisable<AutomatonDescription, write_textbook_pushdown>, true},
      {"bnf", recognisable<Grammar, write_bnf>},
      {"dot", nullptr, export_dot},
      {"svg", nullptr, export_svg},
      {"tikz", nullptr, export_tikz},
  };
  return all;
}

const Writer& writer_named(std::string_view format) {
  const auto writer = std::ranges::find(writers(), format, &Writer::name);
  if (writer == writers().end()) {
    std::vector<std::string> names;
    for (const Writer& known : writers()) names.emplace_back(known.name);
    throw InputError(
        fmt::format("unknown format '{}'{}", format, suggest(format, names, "formats")));
  }
  return *writer;
}

Exported export_model(std::string_view format, const Model& model) {
  const Writer* writer = &writer_named(format);
  try {
    if (const auto* grammar = std::get_if<Grammar>(&model)) {
      if (writer->grammar == nullptr) throw InputError("a grammar: it holds only automata");
      return writer->grammar(*grammar);
    }
    if (writer->automaton == nullptr) throw InputError("an automaton: it holds only grammars");
    return writer->automaton(std::get<AutomatonDescription>(model));
  } catch (const InputError& error) {
    throw InputError(fmt::format("the format {} cannot express {}", format, error.what()));
  }
}

}  // namespace stomata::formats
