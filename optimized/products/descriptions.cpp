#include "stomata/optimized/products/descriptions.hpp"

#include <fmt/core.h>

#include <array>
#include <tuple>

namespace stomata::optimized {
namespace {

/// An automaton's transitions by state. State 0 stands for all initial ones, if there are several,
/// since the empty run is only one run.
struct NumberedStates {
  explicit NumberedStates(const AutomatonDescription& automaton) {
    const AnySemiring& semiring = semiring_named(automaton.semiring);
    std::set<State> taken = automaton.initial;
    for (const TransitionDescription& t : automaton.transitions) taken.insert({t.from, t.to});
    const bool merged = automaton.initial.size() != 1;
    State start = merged ? "start" : *automaton.initial.begin();
    while (merged && taken.contains(start)) start += "'";
    names(start);
    std::vector<std::pair<Id, Id>> entries;
    for (const TransitionDescription& t : automaton.transitions) {
      const Id number = count(targets);
      targets.push_back(names(t.to));
      if (semiring.read(t.weight) == semiring.zero()) continue;
      entries.emplace_back(names(t.from), number);
      if (merged && automaton.initial.contains(t.from)) entries.emplace_back(0, number);
    }
    leaving = {names.size(), entries};
    for (const State& q : names.values()) final.push_back(automaton.final.contains(q));
    final[0] =
        std::ranges::find_first_of(automaton.initial, automaton.final) != automaton.initial.end();
  }

  Interner<State> names;
  Groups<Id> leaving;
  std::vector<Id> targets;
  std::vector<bool> final;
};

}  // namespace

ProductAutomaton product_automaton(const AutomatonDescription& automaton, const Listing& finite,
                                   const Interner<Symbol>& alphabet,
                                   std::span<const std::string_view> literals, Budget& budget) {
  const AnySemiring& semiring = semiring_named(automaton.semiring);
  const NumberedStates own(automaton);
  // Between two symbols the automaton moves first, and waits once the finite one has moved.
  using Triple = std::tuple<Id, Id, bool>;
  Interner<Triple> states;
  const auto name = [&](const Triple& state) {
    states(state);
    const auto [q, p, waits] = state;
    return fmt::format("{}/{}{}", own.names[q], p, waits ? "'" : "");
  };
  ProductAutomaton product{{automaton.storage, automaton.semiring, {name({0, 0, false})}}, {}};
  for (Id state = 0; state < states.size(); ++state) {
    const auto [q, p, waits] = Triple(states[state]);
    const State from = name({q, p, waits});
    if (own.final[q] && finite.final[p]) product.automaton.final.insert(from);
    const auto add = [&](Id source, const Triple& to, std::string_view factor) {
      budget.spend(64);
      TransitionDescription t =
          source == kNone ? TransitionDescription{} : automaton.transitions[source];
      t.from = from;
      t.to = name(to);
      if (!factor.empty())
        t.weight = t.weight.empty() ? std::string(factor)
                                    : (semiring.read(t.weight) * semiring.read(factor)).write();
      product.automaton.transitions.push_back(std::move(t));
      product.sources.push_back(source);
    };
    for (const FiniteAutomaton::Arc& arc : finite.arcs[p]) {
      if (arc.read == kNone) add(kNone, {q, arc.to, true}, literals[arc.label]);
    }
    for (const Id t : own.leaving[q]) {
      const std::optional<Symbol>& read = automaton.transitions[t].read;
      if (!read) {
        if (!waits) add(t, {own.targets[t], p, false}, "");
        continue;
      }
      const Id terminal = alphabet.find(*read);
      budget.spend(1 + finite.arcs[p].size() / 8);
      for (const FiniteAutomaton::Arc& arc : finite.arcs[p]) {
        if (arc.read == terminal) add(t, {own.targets[t], arc.to, false}, literals[arc.label]);
      }
    }
  }
  return product;
}

AutomatonDescription with_transitions_merged(AutomatonDescription automaton) {
  const AnySemiring& semiring = semiring_named(automaton.semiring);
  std::map<TransitionDescription, std::size_t> places;
  for (TransitionDescription& t : std::exchange(automaton.transitions, {})) {
    charge(32);
    const std::string weight = std::exchange(t.weight, {});
    const auto [entry, added] = places.try_emplace(t, places.size());
    std::string& sum = (added ? automaton.transitions.emplace_back(std::move(t))
                              : automaton.transitions[entry->second])
                           .weight;
    sum = added ? weight : (semiring.read(sum) + semiring.read(weight)).write();
  }
  return automaton;
}

Grammar product_grammar(const ProductForest& product, const Grammar& grammar,
                        const SupportGrammar& support, std::span<const std::string_view> literals,
                        Budget& budget) {
  Grammar result{.terminals = grammar.terminals, .semiring = grammar.semiring};
  const OrderedForest used(product.forest, budget);
  budget.reserve(256 * used.edges().size());
  std::vector<Id> numbers(product.forest.nodes(), kNone);
  HashMap<std::string, Id> namesakes;
  for (Id node = used.nodes(); node-- > 0;) {
    const auto [nonterminal, from, to] = product.items[used.original(node)];
    const Id original = nonterminal == kNone ? kNone : support.original(nonterminal);
    std::string name = node == used.goal() ? "START"
                       : original == kNone
                           ? fmt::format("X{}", result.nonterminals.size())
                           : fmt::format("{}/{}-{}", grammar.nonterminals[original], from, to);
    if (const Id earlier = namesakes[name]++; earlier > 0) name += fmt::format("^{}", earlier);
    numbers[used.original(node)] = count(result.nonterminals);
    result.nonterminals.push_back(std::move(name));
  }
  if (used.empty()) result.nonterminals = {"START"};
  result.start = {0};
  for (std::size_t i = 0; i < product.rules.size(); ++i) {
    auto [head, left, right, label] = product.forest.edges()[i];
    if (numbers[head] == kNone) continue;
    budget.spend(32);
    Rule rule{numbers[head], {{}}, {}, label == kNone ? "" : std::string(literals[label])};
    const SupportGrammar::Rule* source =
        product.rules[i] == kNone ? nullptr : &support.rules()[product.rules[i]];
    if (source != nullptr && source->mirrored) std::swap(left, right);
    for (const Id child : {left, right}) {
      if (child != kNone) rule.children.push_back(numbers[child]);
    }
    std::array<Id, 2> next{};
    for (const char part :
         source != nullptr ? support.yield(*source) : std::string("01", rule.children.size())) {
      if (part == ',') {
        rule.components.emplace_back();
      } else {
        rule.components.back().push_back({static_cast<Id>(part - '0'), next.at(part - '0')++});
      }
    }
    if (head < product.arcs.size() && product.arcs[head].read != kNone)
      rule.components[0].push_back({Token::kTerminal, product.arcs[head].read});
    result.rules.push_back(std::move(rule));
  }
  std::ranges::stable_sort(result.rules, {}, &Rule::head);
  return result;
}

}  // namespace stomata::optimized
