#include "stomata/analysis/explanation/walk.hpp"

#include <queue>

namespace stomata::analysis {
namespace {

/// How many steps without reading a path may take for each symbol that it is ahead of the others.
/// Any finite number keeps an endless ε-branch from starving them.
constexpr std::ptrdiff_t kLeadPerSymbol = 4;

using Key = std::pair<std::size_t, Place>;  ///< With the number of choices made.

struct Node {
  const Key* key;
  std::size_t parent;  ///< A start is its own.
  std::uint32_t transition;
  std::ptrdiff_t idle;  ///< Steps since the last that read.
};

Path path_to(const std::vector<Node>& nodes, std::size_t v) {
  Path path{{nodes[v].key->second}};
  for (; nodes[v].parent != v; v = nodes[v].parent) {
    path.steps.push_back(nodes[v].transition);
    path.places.push_back(nodes[nodes[v].parent].key->second);
  }
  std::ranges::reverse(path.steps);
  std::ranges::reverse(path.places);
  return path;
}

}  // namespace

Path walk(const reference::Automaton& m, const Word& word, const Guide& guide) {
  std::map<State, reference::Sequence> leaving;
  for (std::uint32_t t = 0; t < m.transitions.size(); ++t)
    leaving[m.transitions[t].from].push_back(t);

  std::set<Key> seen;
  std::vector<Node> nodes;
  // The most choices, then the greatest lead, then the oldest.
  std::priority_queue<std::tuple<std::size_t, std::ptrdiff_t, std::ptrdiff_t>> pending;
  double room = guide.room;
  const auto reach = [&](Key key, std::size_t parent, std::uint32_t t, std::ptrdiff_t idle) {
    const auto [found, is_new] = seen.insert(std::move(key));
    if (!is_new) return;
    const Place& place = found->second;
    room -= static_cast<double>(1 + place.storage.size());
    pending.emplace(found->first, kLeadPerSymbol * static_cast<std::ptrdiff_t>(place.read) - idle,
                    -std::ssize(nodes));
    nodes.push_back({&*found, parent, t, idle});
  };
  for (const State& q : guide.start ? std::set{*guide.start} : m.initial)
    reach({0, {q, 0, m.storage.initial}}, nodes.size(), 0, 0);
  if (nodes.empty()) return {};

  std::size_t best = 0;
  std::tuple<std::size_t, std::size_t, bool> best_merit{};
  while (!pending.empty() && room >= 0) {
    const auto v = static_cast<std::size_t>(-std::get<2>(pending.top()));
    pending.pop();
    const auto& [made, place] = *nodes[v].key;
    if (made == guide.length && place.read == word.size() && m.final.contains(place.state)) {
      Path path = path_to(nodes, v);
      path.accepts = true;
      return path;
    }
    bool stuck = true;
    for (const std::uint32_t index : leaving[place.state]) {
      const reference::Transition& t = m.transitions[index];
      reference::spend();
      const std::optional<std::size_t> then = guide.advance(made, index);
      if (!then || (t.read && (place.read == word.size() || *t.read != word[place.read]))) continue;
      for (const reference::Configuration& c : behaviour(m.storage, t)(place.storage)) {
        if (!guide.allows(*then, c)) continue;
        stuck = false;
        reach({*then, {t.to, place.read + (t.read ? 1 : 0), c}}, v, index,
              t.read ? 0 : nodes[v].idle + 1);
      }
    }
    if (const std::tuple merit{made, place.read, stuck}; merit > best_merit) {
      best_merit = merit;
      best = v;
    }
  }
  Path path = path_to(nodes, best);
  path.cut_off = !pending.empty();
  return path;
}

Guide along(const reference::Sequence& theta, const reference::Sequence* image) {
  return {theta.size(), [&theta, image](std::size_t made, std::uint32_t t) {
            const bool fits = made < theta.size() && (image ? (*image)[t] : t) == theta[made];
            return fits ? std::optional(made + 1) : std::nullopt;
          }};
}

}  // namespace stomata::analysis
