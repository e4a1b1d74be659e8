#include <fmt/core.h>

#include "stomata/formats/pictures/diagram.hpp"
#include "stomata/formats/pictures/graph.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats {
namespace {

/// Graphviz reads no string of more than 16 KiB, but joins strings with `+`.
constexpr std::size_t kCharactersPerString = 2000;

std::string dot_string(const pictures::Label& label) {
  std::string text = "\"";
  std::size_t characters = 0;
  for (std::string_view line : label.lines) {
    if (characters > 0) text += "\\n";
    while (!line.empty()) {
      if (++characters % kCharactersPerString == 0) text += "\" + \"";
      const std::string_view character = take(line, first_character(line).size);
      if (character == "\"" || character == "\\") text += '\\';
      text += character == "&" ? "&amp;" : character;  // Entities count even in plain labels.
    }
  }
  return text + '"';
}

}  // namespace

std::string write_dot(const AutomatonDescription& automaton) {
  const pictures::Diagram diagram = pictures::diagram_of(automaton);
  std::string text = "digraph automaton {\n  rankdir=LR\n  node [shape=circle]\n";
  for (std::size_t i = 0; i < diagram.nodes.size(); ++i) {
    const pictures::Node& node = diagram.nodes[i];
    text += fmt::format("  q{} [label={}{}]\n", i, dot_string(node.label),
                        node.final ? " shape=doublecircle" : "");
    if (node.initial) {
      text += fmt::format("  start{0} [shape=point style=invis]\n  start{0} -> q{0}\n", i);
    }
  }
  for (const pictures::Edge& edge : diagram.edges) {
    text += fmt::format("  q{} -> q{} [label={}]\n", edge.from, edge.to, dot_string(edge.label));
  }
  return text + "}\n";
}

}  // namespace stomata::formats
