#pragma once

#include <set>
#include <string>
#include <vector>

#include "stomata/reference/descriptions/automaton.hpp"

namespace stomata::formats::pictures {

/// A graph with the text of its labels, which may be a part of a larger one.
struct Sketch {
  struct Arc {
    State from;
    State to;
    std::string label;
    std::size_t number;  ///< In the whole, from 1.
  };

  std::set<State> initial{};
  std::set<State> final{};
  std::vector<Arc> arcs{};
};

[[nodiscard]] Sketch sketch_of(const AutomatonDescription& automaton);

/// The arcs with those numbers and the initial states. While there are fewer than `most` arcs, also
/// those that leave the states so far.
[[nodiscard]] Sketch near(const Sketch& whole, const std::set<std::size_t>& numbers,
                          std::size_t most);

}  // namespace stomata::formats::pictures
