#include <fmt/format.h>

#include <pugixml.hpp>
#include <sstream>

#include "stomata/formats/pictures/graph.hpp"
#include "stomata/formats/pictures/layout.hpp"

namespace stomata::formats {
namespace {

using pictures::Point;
using Attributes = std::initializer_list<std::pair<const char*, std::string>>;

std::string length(double pixels) { return fmt::format("{:.1f}", pixels); }
std::string place(Point point) { return length(point.x) + "," + length(point.y); }

pugi::xml_node add(pugi::xml_node parent, const char* name, Attributes attributes) {
  pugi::xml_node element = parent.append_child(name);
  for (const auto& [key, value] : attributes) element.append_attribute(key) = value.c_str();
  return element;
}

pugi::xml_node add_line(pugi::xml_node parent, const pictures::Label& label, std::size_t line) {
  pugi::xml_node text = add(parent, "text",
                            {{"x", length(label.centre.x)},
                             {"y", length(label.baseline(line))},
                             {"fill", "currentColor"}});
  text.text() = label.lines[line].c_str();
  return text;
}

void add_arrow(pugi::xml_node group, const pictures::Arrow& arrow) {
  std::string path;
  for (std::size_t i = 0; i < arrow.curve.size(); ++i) {
    path += (i == 0 ? "M" : " ") + std::string(i % 3 == 1 ? "C" : "") + place(arrow.curve[i]);
  }
  add(group, "path", {{"d", path}, {"fill", "none"}, {"stroke", "currentColor"}});

  const Point base = arrow.curve.back();
  const auto barb = [&](double side) {
    const Point axis{arrow.tip.x - base.x, arrow.tip.y - base.y};
    return place({base.x - 0.15 * axis.x + side * axis.y, base.y - 0.15 * axis.y - side * axis.x});
  };
  const std::string head =
      fmt::format("{} {} {} {}", place(arrow.tip), barb(0.38), place(base), barb(-0.38));
  add(group, "polygon", {{"points", head}, {"fill", "currentColor"}});
}

void add_state(pugi::xml_node svg, const pictures::Node& node) {
  const std::string classes =
      fmt::format("state{}{}", node.initial ? " initial" : "", node.final ? " final" : "");
  const pugi::xml_node group =
      add(svg, "g", {{"class", classes}, {"data-state", pictures::legible(node.state)}});
  const auto add_circle = [&](double radius) {
    add(group, "circle",
        {{"cx", length(node.label.centre.x)},
         {"cy", length(node.label.centre.y)},
         {"r", length(radius)},
         {"fill", "none"},
         {"stroke", "currentColor"}});
  };
  add_circle(node.radius());
  if (node.final) add_circle(node.radius() - pictures::kRingGap);
  for (std::size_t i = 0; i < node.label.lines.size(); ++i) add_line(group, node.label, i);
}

void add_edge(pugi::xml_node svg, const pictures::Edge& edge) {
  const std::string numbers = fmt::format("{}", fmt::join(edge.transitions, " "));
  add_arrow(add(svg, "g", {{"class", "edge"}, {"data-transitions", numbers}}), edge.arrow);
  // Outside the group, so that a lit edge does not light the labels of parallel transitions.
  for (std::size_t i = 0; i < edge.transitions.size(); ++i) {
    pugi::xml_node text = add_line(svg, edge.label, i);
    text.prepend_attribute("data-transition") = edge.transitions[i];
    text.prepend_attribute("class") = "transition";
  }
}

}  // namespace

std::string write_svg(const AutomatonDescription& automaton) {
  return pictures::svg_of(pictures::sketch_of(automaton));
}

std::string pictures::svg_of(const Sketch& sketch) {
  const Diagram diagram = lay_out(sketch);
  const std::string width = length(diagram.size.x);
  const std::string height = length(diagram.size.y);
  pugi::xml_document document;
  const pugi::xml_node svg =
      add(document, "svg",
          {{"xmlns", "http://www.w3.org/2000/svg"},
           {"class", "automaton"},
           {"width", width},
           {"height", height},
           {"viewBox", fmt::format("0 0 {} {}", width, height)},
           {"font-family", "'Times New Roman', 'Liberation Serif', Times, serif"},
           {"font-size", length(pictures::kFontSize)},
           {"text-anchor", "middle"},
           {"xml:space", "preserve"}});
  for (const pictures::Arrow& start : diagram.starts) {
    add_arrow(add(svg, "g", {{"class", "start"}}), start);
  }
  for (const pictures::Edge& edge : diagram.edges) add_edge(svg, edge);
  for (const pictures::Node& node : diagram.nodes) add_state(svg, node);

  std::ostringstream text;
  svg.print(text, "  ");
  return text.str();
}

}  // namespace stomata::formats
