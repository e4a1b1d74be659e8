#include "stomata/formats/pictures/sketch.hpp"

#include <algorithm>

#include "stomata/formats/wsa/scanner.hpp"
#include "stomata/formats/wsa/writer.hpp"

namespace stomata::formats::pictures {

Sketch sketch_of(const AutomatonDescription& automaton) {
  Sketch sketch{automaton.initial, automaton.final};
  for (const TransitionDescription& t : automaton.transitions) {
    sketch.arcs.push_back({t.from, t.to,
                           (t.read ? quote_if_needed(*t.read) : "ε") + ", " + show(t.predicate) +
                               ", " + show(t.instruction) +
                               (t.weight.empty() ? "" : " / " + t.weight),
                           sketch.arcs.size() + 1});
  }
  return sketch;
}

Sketch near(const Sketch& whole, const std::set<std::size_t>& numbers, std::size_t most) {
  Sketch part{whole.initial};
  std::set<State> visited = whole.initial;
  for (const Sketch::Arc& arc : whole.arcs) {
    if (!numbers.contains(arc.number)) continue;
    part.arcs.push_back(arc);
    visited.insert({arc.from, arc.to});
  }
  std::set<State> drawn = visited;
  for (const Sketch::Arc& arc : whole.arcs) {
    if (part.arcs.size() >= most || numbers.contains(arc.number) || !visited.contains(arc.from))
      continue;
    part.arcs.push_back(arc);
    drawn.insert(arc.to);
  }
  std::ranges::sort(part.arcs, {}, &Sketch::Arc::number);
  for (const State& state : drawn) {
    if (whole.final.contains(state)) part.final.insert(state);
  }
  return part;
}

}  // namespace stomata::formats::pictures
