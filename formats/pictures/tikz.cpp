#include <fmt/core.h>

#include <algorithm>

#include "stomata/formats/pictures/graph.hpp"
#include "stomata/formats/pictures/layout.hpp"
#include "stomata/formats/pictures/tex.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::formats {
namespace {

constexpr double kFontPoints = 10;
constexpr double kPointsPerPixel = kFontPoints / pictures::kFontSize;
constexpr double kLargestTexDimension = 16000;

std::string coordinate(pictures::Point point) {
  return fmt::format("({:.1f},{:.1f})", point.x * kPointsPerPixel, point.y * kPointsPerPixel);
}

std::string draw_label(const pictures::Label& label) {
  std::string text;
  for (std::size_t i = 0; i < label.lines.size(); ++i) {
    text += fmt::format("  \\node at {} {{{}}};\n", coordinate({label.centre.x, label.baseline(i)}),
                        pictures::tex_text(label.lines[i]));
  }
  return text;
}

std::string draw_arrow(const pictures::Arrow& arrow) {
  std::string text = "  \\draw[->] " + coordinate(arrow.curve.front());
  for (std::size_t i = 1; i < arrow.curve.size(); i += 3) {
    text += fmt::format(" .. controls {} and {} .. {}", coordinate(arrow.curve[i]),
                        coordinate(arrow.curve[i + 1]), coordinate(arrow.curve[i + 2]));
  }
  return text + " -- " + coordinate(arrow.tip) + ";\n";
}

std::string draw_circle(pictures::Point centre, double radius) {
  return fmt::format("  \\draw {} circle ({:.1f});\n", coordinate(centre),
                     radius * kPointsPerPixel);
}

}  // namespace

std::string write_tikz(const AutomatonDescription& automaton) {
  const pictures::Diagram diagram = pictures::lay_out(automaton);
  if (std::max(diagram.size.x, diagram.size.y) * kPointsPerPixel > kLargestTexDimension) {
    throw GaveUp("the picture is larger than TeX's largest length; the format svg can hold it");
  }
  std::string text = fmt::format(
      "% Needs \\usepackage{{tikz}}.\n"
      "\\begin{{tikzpicture}}[x=1pt, y=-1pt, >=stealth, semithick, every "
      "node/.style={{anchor=base, "
      "inner sep=0pt, font=\\fontsize{{{0}}}{{{0}}}\\selectfont}}]\n",
      kFontPoints);
  for (const pictures::Node& node : diagram.nodes) {
    text += draw_circle(node.label.centre, node.radius());
    if (node.final) text += draw_circle(node.label.centre, node.radius() - pictures::kRingGap);
    text += draw_label(node.label);
  }
  for (const pictures::Arrow& start : diagram.starts) text += draw_arrow(start);
  for (const pictures::Edge& edge : diagram.edges) {
    text += draw_arrow(edge.arrow) + draw_label(edge.label);
  }
  if (text.find("\\stomatachar{") != std::string::npos)
    text.insert(text.find('\n') + 1, std::string(pictures::kTexCharacter) + "%\n");
  return text + "\\end{tikzpicture}\n";
}

}  // namespace stomata::formats
