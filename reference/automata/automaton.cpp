#include "stomata/reference/automata/automaton.hpp"

#include <algorithm>
#include <charconv>

#include "stomata/reference/automata/constructions.hpp"
#include "stomata/reference/descriptions/error.hpp"

namespace stomata::reference {
namespace {

/// Def. 35 has instructions for every n ∈ ℕ₊. Those that an automaton names are enough.
std::set<std::size_t> child_numbers(const AutomatonDescription& description) {
  std::set<std::size_t> numbers{1};
  for (const TransitionDescription& t : description.transitions) {
    const Operation& r = t.instruction.action;
    if (r.arguments.empty() || (r.name != "up" && r.arguments.size() < 2)) continue;
    const std::string& text = r.arguments[0];
    std::size_t n = 0;
    std::from_chars(text.data(), text.data() + text.size(), n);
    if (n > 0) numbers.insert(n);
  }
  return numbers;
}

template <class Key, class Value>
const Value& look_up(const std::map<Key, Value>& table, const Key& name, const std::string& what,
                     std::size_t transition) {
  if (table.contains(name)) return table.at(name);
  throw InputError("transition " + std::to_string(transition) + ": the storage has no " + what +
                   " " + name_of(name));
}

template <class Key, class Value>
bool equal_as_sets(const Domain& domain, const std::map<Key, Value>& table, const Key& a,
                   const Key& b) {
  const auto differ = [&](const Configuration& c) { return table.at(a)(c) != table.at(b)(c); };
  return a == b || !domain.has(differ, domain.largest.value_or(domain.decisive));
}

}  // namespace

Automaton interpret(const AutomatonDescription& description) {
  return interpret(description, storage_of(description.storage, child_numbers(description)));
}

Automaton interpret(const AutomatonDescription& description, DataStorage storage) {
  Automaton m{std::move(storage), &semiring_named(description.semiring), description.initial,
              description.final};
  DataStorage& s = m.storage;
  for (const auto& [from, read, p, r, to, weight] : description.transitions) {
    m.transitions.push_back({from, read, p, r, to, m.semiring->read(weight)});
    const std::size_t number = m.transitions.size();
    if (description.storage.powerset && p != Operation{"any"}) {
      throw InputError("transition " + std::to_string(number) +
                       ": det(S) has no predicate but any");
    }
    look_up(s.predicates, p, "predicate", number);
    s.instructions.emplace(r,
                           compose(identity_on(look_up(s.predicates, r.guard, "predicate", number)),
                                   look_up(s.instructions, {r.action}, "instruction", number)));
  }
  if (description.storage.powerset) s = det(s);
  return m;
}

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
    for (const Situation& e : std::exchange(reached, {})) {
      spend(1 + e.storage.size());
      reached.merge(step(m, m.transitions.at(t), e));
    }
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

Weight run_weight(const Automaton& m, const Sequence& theta) {
  Weight product = m.semiring->one();
  for (const std::uint32_t t : theta) product = product * m.transitions.at(t).weight;
  return product;
}

Image merged(Automaton m) {
  const std::vector<Transition> given = std::exchange(m.transitions, {});
  const DataStorage& s = m.storage;
  std::map<std::tuple<State, std::optional<Symbol>, State>, Sequence> parallel;
  Sequence of_transition;
  for (const Transition& t : given) {
    Sequence& others = parallel[{t.from, t.read, t.to}];
    spend(1 + others.size());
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
