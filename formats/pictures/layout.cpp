#include "stomata/formats/pictures/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "stomata/formats/pictures/graphviz.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/reference/limits/error.hpp"

// Graphviz is given only numbers and empty boxes, never a name. It works from top to bottom, and
// the result is turned: from left to right, it would leave too little room for a loop's label.
namespace stomata::formats::pictures {
namespace {

constexpr std::size_t kMostStates = 500;
constexpr std::size_t kMostTransitions = 2000;
constexpr double kLongestSide = 20000;  ///< Of a label. Graphviz counts its boxes in 16 bits.
constexpr double kPixelsPerInch = 72;
constexpr double kMargin = 6;
constexpr double kLabelPadding = 6;
constexpr double kStartLength = 28;

[[noreturn]] void too_large(std::string_view what) {
  throw GaveUp(fmt::format("a picture cannot hold {}; the format dot has no limit", what));
}

/// Node i is the diagram's, and node `nodes.size() + i` is where its start arrow begins.
std::string skeleton(const Diagram& diagram) {
  std::string text =
      "digraph {\nranksep=0.2\nnodesep=0.3\nnode [shape=circle fixedsize=true label=\"\"]\n";
  for (std::size_t i = 0; i < diagram.nodes.size(); ++i) {
    const Node& node = diagram.nodes[i];
    if (2 * node.radius() > kLongestSide) too_large("so long a state's name");
    if (node.initial) {
      text += fmt::format("{0} [width=0.02]\n{0} -> {1} [weight=20 minlen=2]\n",
                          diagram.nodes.size() + i, i);
    }
    text += fmt::format("{} [width={:.3f}]\n", i, 2 * node.radius() / kPixelsPerInch);
  }
  for (const Edge& edge : diagram.edges) {
    if (std::max(edge.label.width(), edge.label.height()) > kLongestSide) {
      too_large("so large a label");
    }
    text += fmt::format(
        "{} -> {} [label=<<table border=\"0\" fixedsize=\"true\" width=\"{:.0f}\" "
        "height=\"{:.0f}\"><tr><td></td></tr></table>>]\n",
        edge.from, edge.to, edge.label.height() + kLabelPadding,
        edge.label.width() + 2 * kLabelPadding);
  }
  return text + "}\n";
}

[[noreturn]] void unreadable() { throw InputError("Graphviz's program dot printed no layout"); }

/// A line of Graphviz's format `plain`.
class PlainLine {
 public:
  explicit PlainLine(std::string_view line) { split_fields(line, fields_); }

  [[nodiscard]] bool is(std::string_view kind) const { return size() > 0 && fields_[0] == kind; }
  [[nodiscard]] std::size_t size() const { return fields_.size(); }

  template <class Number = std::size_t>
  [[nodiscard]] Number number(std::size_t field) const {
    Number value{};
    if (field >= size()) unreadable();
    const std::string_view text = fields_[field];
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) {
      unreadable();
    }
    return value;
  }

  /// Two fields, turned so that Graphviz's down is right, and its right is up.
  [[nodiscard]] Point point(std::size_t field) const {
    return {-number<double>(field + 1) * kPixelsPerInch, -number<double>(field) * kPixelsPerInch};
  }

 private:
  std::vector<std::string_view> fields_;
};

Point towards(Point from, Point to, double length) {
  const double share = length / std::max(1e-6, std::hypot(to.x - from.x, to.y - from.y));
  return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

/// Graphviz's own start arrow spans whole ranks, and could be taken for an edge.
Arrow shortened(const Arrow& arrow) {
  const Point base = arrow.curve.back();
  const Point start = towards(arrow.tip, base, kStartLength);
  return {{start, start, base, base}, arrow.tip};
}

/// The curve stops one head short of the circle, and `plain` does not say where the head ends.
Arrow read_arrow(const PlainLine& line, const Node& target) {
  Arrow arrow;
  const std::size_t points = line.number(3);
  if (points % 3 != 1 || points == 1) unreadable();
  for (std::size_t i = 0; i < points; ++i) arrow.curve.push_back(line.point(4 + 2 * i));
  const Point ahead = towards(arrow.curve.back(), arrow.curve[points - 2], -kArrowLength);
  arrow.tip = towards(target.label.centre, ahead, target.radius());
  return arrow;
}

void read_places(std::string_view plain, Diagram& diagram) {
  std::map<std::pair<std::size_t, std::size_t>, Edge*> unplaced;
  for (Edge& edge : diagram.edges) unplaced[{edge.from, edge.to}] = &edge;
  bool complete = false;
  while (!plain.empty()) {
    const PlainLine line(take_line(plain));
    if (line.is("node") && line.number(1) < diagram.nodes.size()) {
      diagram.nodes[line.number(1)].label.centre = line.point(2);
    } else if (line.is("edge")) {
      if (line.number(2) >= diagram.nodes.size()) unreadable();
      Arrow arrow = read_arrow(line, diagram.nodes[line.number(2)]);
      if (const auto entry = unplaced.extract({line.number(1), line.number(2)})) {
        entry.mapped()->arrow = std::move(arrow);
        entry.mapped()->label.centre = line.point(line.size() - 4);  // Before style and colour.
      } else {
        diagram.starts.push_back(shortened(arrow));
      }
    }
    complete = complete || line.is("stop");
  }
  if (!complete || !unplaced.empty()) unreadable();
}

/// Moves the diagram to the origin, and measures it.
void frame(Diagram& diagram) {
  std::vector<std::pair<Point*, Point>> parts;  // A centre, and how far the part reaches from it.
  const auto add_arrow = [&](Arrow& arrow) {
    for (Point& point : arrow.curve) parts.emplace_back(&point, Point{});
    parts.emplace_back(&arrow.tip, Point{});
  };
  for (Node& node : diagram.nodes) {
    parts.emplace_back(&node.label.centre, Point{node.radius(), node.radius()});
  }
  for (Arrow& start : diagram.starts) add_arrow(start);
  for (Edge& edge : diagram.edges) {
    add_arrow(edge.arrow);
    parts.emplace_back(&edge.label.centre, Point{edge.label.width() / 2, edge.label.height() / 2});
  }
  Point least{HUGE_VAL, HUGE_VAL};
  for (const auto& [centre, reach] : parts) {
    least = {std::min(least.x, centre->x - reach.x), std::min(least.y, centre->y - reach.y)};
  }
  diagram.size = {kMargin, kMargin};
  for (const auto& [centre, reach] : parts) {
    *centre = {centre->x - least.x + kMargin, centre->y - least.y + kMargin};
    diagram.size = {std::max(diagram.size.x, centre->x + reach.x + kMargin),
                    std::max(diagram.size.y, centre->y + reach.y + kMargin)};
  }
}

}  // namespace

Diagram lay_out(const AutomatonDescription& automaton) { return lay_out(sketch_of(automaton)); }

Diagram lay_out(const Sketch& sketch) {
  if (sketch.arcs.size() > kMostTransitions) {
    too_large(fmt::format("{} transitions, only {}", sketch.arcs.size(), kMostTransitions));
  }
  Diagram diagram = diagram_of(sketch);
  if (diagram.nodes.size() > kMostStates) {
    too_large(fmt::format("{} states, only {}", diagram.nodes.size(), kMostStates));
  }
  read_places(run_dot(skeleton(diagram)), diagram);
  frame(diagram);
  return diagram;
}

}  // namespace stomata::formats::pictures
