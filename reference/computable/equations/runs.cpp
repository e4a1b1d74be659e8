#include "stomata/reference/computable/equations/runs.hpp"

#include "stomata/reference/computable/search/run_graph.hpp"

namespace stomata::reference {
namespace {

/// What the top of the pushdown may be, or nothing for the bottom. A set, as in det(S), so that
/// `push-any` is one step of one run. A counter is a pushdown with a single symbol.
using Tops = std::set<std::optional<Symbol>>;

/// What a transition does, which depends only on the top.
struct Effect {
  Tops kept{};    ///< The top afterwards, if the height stays.
  Tops pushed{};  ///< The same if it grows,
  Tops under{};   ///< and what then lies below.
  bool pops = false;
  bool pops_many = false;
};

/// Tries the transition on three copies of each symbol.
Effect effect_of(const Automaton& m, const Transition& t, const Tops& top) {
  const bool counts = m.storage.initial.is<Natural>();
  Effect effect;
  for (const std::optional<Symbol>& symbol : top) {
    const std::size_t height = symbol ? 3 : 0;
    const Configuration c = counts ? Configuration(Natural{height})
                                   : Configuration(Stack{Word(height, symbol.value_or(""))});
    for (const Configuration& next : behaviour(m.storage, t)(c)) {
      const auto at = [&](std::size_t depth) -> std::optional<Symbol> {
        if (depth == next.size()) return std::nullopt;
        return counts ? Symbol() : next.as<Stack>().symbols[depth];
      };
      if (next.size() == height) effect.kept.insert(at(0));
      if (next.size() > height) effect.pushed.insert(at(0));
      if (next.size() > height) effect.under.insert(at(1));
      effect.pops = effect.pops || next.size() < height;
      effect.pops_many = effect.pops_many || next.size() + 1 < height;
    }
  }
  return effect;
}

/// A state and a place in w. Without a state, all initial ones: the empty run is only one.
using Point = std::pair<std::optional<State>, std::size_t>;

/// How the runs from a point end, that touch nothing below its top.
struct End {
  enum Kind { accepted, popped, popping } kind;  ///< `popping`: a `pop*` may go on below.
  Point at{};

  auto operator<=>(const End&) const = default;
};

/// The textbook's triples (p, X, q): from p, with X on top, to q, where X has just been popped. All
/// transitions are applied to all that are known, until none is new.
class Triples {
 public:
  Triples(const Automaton& m, const Word& w) : m_(m), w_(w) {
    const Ends& start = ends_from({}, {std::nullopt});
    for (std::size_t known = 0; std::exchange(known, size()) != size();) {
      for (auto& [from, ends] : ends_) extend(from.first, from.second, ends);
    }
    for (const std::set<Deduction>& some : deductions_)
      forest.deductions.emplace_back(some.begin(), some.end());
    if (start.contains({End::accepted})) forest.goals = {start.at({End::accepted})};
  }

  Forest forest;
  std::set<std::uint32_t> popping_many;

 private:
  using Ends = std::map<End, std::size_t>;  // With the number of the triple.

  [[nodiscard]] std::size_t size() const { return ends_.size() + deductions_.size(); }
  Ends& ends_from(const Point& point, const Tops& top) { return ends_[{point, top}]; }

  void add(Ends& ends, const End& end, Deduction deduction) {
    spend(8);
    const auto [triple, is_new] = ends.emplace(end, deductions_.size());
    if (is_new) deductions_.emplace_back();
    deductions_[triple->second].insert(std::move(deduction));
  }

  void extend(const Point& point, const Tops& top, Ends& ends) {
    const std::set<State> states = point.first ? std::set{*point.first} : m_.initial;
    const std::size_t i = point.second;
    if (i == w_.size() && std::ranges::find_first_of(states, m_.final) != states.end())
      add(ends, {End::accepted}, {Deduction::kNoRule, {}});
    for (std::uint32_t t = 0; t < m_.transitions.size(); ++t) {
      const Transition& tau = m_.transitions[t];
      spend();
      if (!states.contains(tau.from) || (tau.read && (i == w_.size() || *tau.read != w_[i])))
        continue;
      if (!effects_.contains({t, top})) effects_[{t, top}] = effect_of(m_, tau, top);
      apply(t, effects_.at({t, top}), {tau.to, tau.read ? i + 1 : i}, ends);
    }
  }

  void apply(std::uint32_t t, const Effect& effect, const Point& next, Ends& ends) {
    if (effect.pops_many) popping_many.insert(t);
    if (effect.pops) add(ends, {effect.pops_many ? End::popping : End::popped, next}, {t, {}});
    if (!effect.kept.empty()) {
      for (const auto& [end, rest] : ends_from(next, effect.kept)) add(ends, end, {t, {rest}});
    }
    if (effect.pushed.empty()) return;
    for (const auto& [end, above] : ends_from(next, effect.pushed)) {
      const bool goes_through = end.kind == End::popping && !effect.under.contains(std::nullopt);
      if (end.kind == End::accepted || goes_through) add(ends, end, {t, {above}});
      if (end.kind == End::accepted) continue;
      for (const auto& [last, rest] : ends_from(end.at, effect.under))
        add(ends, last, {t, {above, rest}});
    }
  }

  const Automaton& m_;
  const Word& w_;
  std::map<std::pair<Point, Tops>, Ends> ends_;
  std::map<std::pair<std::uint32_t, Tops>, Effect> effects_;
  std::vector<std::set<Deduction>> deductions_;
};

Forest forest_of_paths(const Graph& graph) {
  Forest forest{.goals = {kStart}};
  for (const std::vector<Edge>& edges : graph) {
    std::vector<Deduction>& deductions = forest.deductions.emplace_back();
    for (const Edge& edge : edges)
      deductions.push_back({edge.transition.value_or(Deduction::kNoRule), {edge.to}});
  }
  forest.deductions[kAccepted] = {{Deduction::kNoRule, {}}};
  return forest;
}

}  // namespace

std::optional<RunEquations> equations_of(const Automaton& m, const Word& w, const Limits& limits) {
  RunEquations runs{{{}, m.semiring}};
  for (const Transition& t : m.transitions) runs.equations.weights.push_back(t.weight);
  Forest& forest = runs.equations.forest;
  const Configuration& c = m.storage.initial;
  if (!m.storage.configurations.largest && (c.is<Stack>() || c.is<Natural>())) {
    const Triples triples(m, w);
    forest = useful_part(triples.forest);
    for (const std::vector<Deduction>& some : forest.deductions) {
      for (const Deduction& one : some) runs.repeats |= triples.popping_many.contains(one.rule);
    }
    if (!runs.repeats) return runs;
  }
  const Graph graph = run_graph(m, w, room_for(m, w, limits));
  if (is_cut_off(graph)) return runs.repeats ? std::optional(runs) : std::nullopt;
  forest = useful_part(forest_of_paths(graph));
  runs.repeats = false;
  return runs;
}

}  // namespace stomata::reference
