#include "stomata/reference/core/automata.hpp"

#include <tuple>

namespace stomata::reference {
namespace {

/// Def. 1: predicates and instructions are sets, and equal if they have the same members.
template <class Key, class Value>
bool equal_as_sets(const Domain& domain, const std::map<Key, Value>& table, const Key& a,
                   const Key& b) {
  const auto differ = [&](const Configuration& c) { return table.at(a)(c) != table.at(b)(c); };
  return a == b || !domain.has(differ, domain.largest.value_or(domain.decisive));
}

}  // namespace

Relation behaviour(const DataStorage& s, const Transition& t) {
  return compose(identity_on(s.predicates.at(t.predicate)), s.instructions.at(t.instruction));
}

std::set<Situation> step(const Automaton& m, const Transition& t, const Situation& d) {
  if (d.state != t.from || (t.read && (d.input.empty() || d.input[0] != *t.read))) return {};
  const Word rest(d.input.begin() + (t.read ? 1 : 0), d.input.end());
  std::set<Situation> next;
  for (const Configuration& c : behaviour(m.storage, t)(d.storage)) next.insert({t.to, c, rest});
  return next;
}

std::set<Situation> steps(const Automaton& m, const Sequence& theta, const Situation& d) {
  std::set<Situation> reached{d};
  for (const std::uint32_t t : theta) {
    for (const Situation& e : std::exchange(reached, {}))
      reached.merge(step(m, m.transitions.at(t), e));
  }
  return reached;
}

bool is_run(const Automaton& m, const Sequence& theta, std::size_t size) {
  if (theta.empty()) return true;
  Word w;
  for (const std::uint32_t t : theta) {
    if (const auto& read = m.transitions.at(t).read) w.push_back(*read);
  }
  const auto starts_it = [&](const Configuration& c) {
    return !steps(m, theta, {m.transitions[theta[0]].from, c, w}).empty();
  };
  return m.storage.configurations.has(starts_it, m.storage.configurations.largest.value_or(size));
}

bool is_run_on(const Automaton& m, const Sequence& theta, const Word& w) {
  const auto accepts = [&](const Situation& d) {
    return m.final.contains(d.state) && d.input.empty();
  };
  return std::ranges::any_of(m.initial, [&](const State& q) {
    return std::ranges::any_of(steps(m, theta, {q, m.storage.initial, w}), accepts);
  });
}

std::vector<Sequence> runs_on(const Automaton& m, const Word& w, std::size_t k) {
  // Only a sequence that M can begin with is worth extending.
  std::vector<Sequence> sequences{{}};
  for (std::size_t i = 0; i < sequences.size() && sequences[i].size() < k; ++i) {
    for (std::uint32_t t = 0; t < m.transitions.size(); ++t) {
      Sequence theta = sequences[i];
      theta.push_back(t);
      const State& q = m.transitions[theta[0]].from;
      if (m.initial.contains(q) && !steps(m, theta, {q, m.storage.initial, w}).empty())
        sequences.push_back(theta);
    }
  }
  std::erase_if(sequences, [&](const Sequence& theta) { return !is_run_on(m, theta, w); });
  return sequences;
}

Weight run_weight(const Automaton& m, const Sequence& theta) {
  Weight product = m.semiring->one();
  for (const std::uint32_t t : theta) product = product * m.transitions.at(t).weight;
  return product;
}

Weight weight(const Automaton& m, const Word& w, std::size_t k) {
  Weight sum = m.semiring->zero();
  for (const Sequence& theta : runs_on(m, w, k)) sum = sum + run_weight(m, theta);
  return sum;
}

Image merged(Automaton m) {
  const std::vector<Transition> given = std::exchange(m.transitions, {});
  const DataStorage& s = m.storage;
  std::map<std::tuple<State, std::optional<Symbol>, State>, Sequence> parallel;
  Sequence of_transition;
  for (const Transition& t : given) {
    Sequence& others = parallel[{t.from, t.read, t.to}];
    const auto same = std::ranges::find_if(others, [&](std::uint32_t other) {
      const Transition& u = m.transitions[other];
      return equal_as_sets(s.configurations, s.predicates, t.predicate, u.predicate) &&
             equal_as_sets(s.configurations, s.instructions, t.instruction, u.instruction);
    });
    if (same != others.end()) {
      of_transition.push_back(*same);
      m.transitions[*same].weight = m.transitions[*same].weight + t.weight;
    } else {
      of_transition.push_back(others.emplace_back(m.transitions.size()));
      m.transitions.push_back(t);
    }
  }
  return {std::move(m), of_transition};
}

}  // namespace stomata::reference
