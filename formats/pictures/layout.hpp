#pragma once

#include "stomata/formats/pictures/diagram.hpp"

namespace stomata::formats::pictures {

/// The diagram from left to right, with loops above their states. Throws as `run_dot` does, and
/// GaveUp for a graph that nobody could read.
[[nodiscard]] Diagram lay_out(const AutomatonDescription& automaton);
[[nodiscard]] Diagram lay_out(const Sketch& sketch);

}  // namespace stomata::formats::pictures
