#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "stomata/formats/pictures/sketch.hpp"

// What a picture of an automaton shows, in any format. Lengths are in pixels; y grows downwards.
namespace stomata::formats::pictures {

inline constexpr double kFontSize = 14;
inline constexpr double kLineHeight = 17;
inline constexpr double kRingGap = 4;  ///< Between the two circles of a final state.
inline constexpr double kArrowLength = 10;

struct Point {
  double x = 0;
  double y = 0;
};

/// Lines of valid UTF-8 without control characters, centred one above the other.
struct Label {
  std::vector<std::string> lines{};
  Point centre{};

  /// A generous estimate for Times and Computer Modern, so that a layout depends on no font.
  [[nodiscard]] double width() const;
  [[nodiscard]] double height() const;
  [[nodiscard]] double baseline(std::size_t line) const;
};

struct Node {
  State state;
  Label label;
  bool initial = false;
  bool final = false;

  /// Of the outer circle.
  [[nodiscard]] double radius() const;
};

/// A start, then three points for each cubic Bézier piece. The head reaches from there to `tip`.
struct Arrow {
  std::vector<Point> curve{};
  Point tip{};
};

struct Edge {
  std::size_t from = 0;
  std::size_t to = 0;
  std::vector<std::size_t> transitions{};  ///< From 1; one for each line of the label.
  Label label{};
  Arrow arrow{};
};

struct Diagram {
  std::vector<Node> nodes{};  ///< The initial states first.
  std::vector<Edge> edges{};
  std::vector<Arrow> starts{};  ///< Into the initial states.
  Point size{};
};

/// The nodes and edges with their labels, but with no places yet.
[[nodiscard]] Diagram diagram_of(const AutomatonDescription& automaton);
[[nodiscard]] Diagram diagram_of(const Sketch& sketch);

/// With U+FFFD for each character that XML cannot hold.
[[nodiscard]] std::string legible(std::string_view text);

}  // namespace stomata::formats::pictures
