#pragma once

#include <string>

#include "stomata/formats/pictures/sketch.hpp"

// An automaton's graph in the style of the paper's Fig. 1. A label is `read, predicate,
// instruction`, then `/ weight` if there is one. Transitions between the same two states share an
// edge and have a line each. Names are written as in a `.wsa` file, and are never markup.
namespace stomata::formats {

/// Graphviz's language. It has no limit of size and does not need Graphviz.
[[nodiscard]] std::string write_dot(const AutomatonDescription& automaton);

/// One `<svg class="automaton">` element with a `viewBox`, for a file or for a place in a page.
/// It has no ids and no style sheet, so a page may hold several. Its parts are:
///
///     <g class="state" data-state="NAME">       circles and a text; also `initial`, `final`
///     <g class="edge" data-transitions="1 4">   a path and a polygon, the arrow's head
///     <text class="transition" data-transition="4">
///
/// Transitions count from 1, and `[data-transitions~="4"]` selects an edge. Everything is drawn in
/// `currentColor`, by attributes that any CSS rule overrides: setting a part's `color` lights it.
///
/// Runs Graphviz's `dot`. Throws InputError if that is missing, and GaveUp if the graph is too
/// large to lay out.
[[nodiscard]] std::string write_svg(const AutomatonDescription& automaton);

namespace pictures {
[[nodiscard]] std::string svg_of(const Sketch& sketch);
}

/// A `tikzpicture` with the layout of `write_svg`, and the same errors.
[[nodiscard]] std::string write_tikz(const AutomatonDescription& automaton);

}  // namespace stomata::formats
