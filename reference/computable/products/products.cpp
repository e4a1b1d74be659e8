#include "stomata/reference/computable/products/products.hpp"

#include <functional>

#include "stomata/reference/limits/budget.hpp"

namespace stomata::reference {
namespace {

using Ordinal = std::uint32_t;

Ordinal ordinal_size(const auto& list) { return static_cast<Ordinal>(list.size()); }

/// Each terminal a becomes a nonterminal that derives any ε-transitions and then one that reads a.
/// The start symbol is followed by any ε-transitions.
Derived grammar_along(Grammar grammar, const Nfa& nfa) {
  Derived derived;
  const Ordinal first = ordinal_size(grammar.nonterminals);
  const Ordinal end = first + ordinal_size(grammar.terminals);
  while (grammar.nonterminals.size() < end + 2)
    grammar.nonterminals.push_back(" " + std::to_string(grammar.nonterminals.size()));
  for (Rule& rule : grammar.rules) {
    derived.sources.push_back(ordinal_size(derived.sources));
    for (std::vector<Token>& component : rule.components) {
      for (Token& token : component) {
        if (!token.is_terminal()) continue;
        rule.children.push_back(first + token.index);
        token = {ordinal_size(rule.children) - 1, 0};
      }
    }
  }
  for (const Ordinal start : std::exchange(grammar.start, {end + 1}))
    grammar.rules.push_back({end + 1, {{{0, 0}, {1, 0}}}, {start, end}});
  grammar.rules.push_back({end, {{}}});
  derived.reads.assign(grammar.rules.size(), kNoSource);
  const std::vector<Symbol> terminals = std::exchange(grammar.terminals, {});
  for (const Nfa::Transition& t : nfa.transitions) {
    const Token own{Token::kTerminal, ordinal_size(grammar.terminals)};
    grammar.terminals.push_back(std::to_string(own.index));
    charge(terminals.size() / 8);
    for (Ordinal head = first; head <= end; ++head) {
      if (!t.read) grammar.rules.push_back({head, {{own, {0, 0}}}, {head}, t.weight});
      if (head < end && t.read == terminals[head - first])
        grammar.rules.push_back({head, {{own}}, {}, t.weight});
    }
    derived.reads.resize(grammar.rules.size(), own.index);
  }
  derived.sources.resize(grammar.rules.size(), kNoSource);
  derived.model = std::move(grammar);
  return derived;
}

/// A transition that reads leads to a state of its own, which reads any ε-transitions and then one
/// with that symbol. So does acceptance. The start is new, since the empty run is only one run.
Derived automaton_along(const AutomatonDescription& automaton, const Nfa& nfa) {
  Derived derived{AutomatonDescription{automaton.storage, automaton.semiring, {"start"}, {"end"}}};
  const auto add = [&](TransitionDescription t, Ordinal source, Ordinal read) {
    charge(16);
    std::get<AutomatonDescription>(derived.model).transitions.push_back(std::move(t));
    derived.sources.push_back(source);
    derived.reads.push_back(read);
  };
  const auto read_from = [&](const State& from, const std::optional<Symbol>& symbol,
                             const State& to) {
    for (Ordinal i = 0; i < nfa.transitions.size(); ++i) {
      const Nfa::Transition& t = nfa.transitions[i];
      if (!t.read || t.read == symbol)
        add({.from = from, .read = std::to_string(i), .to = t.read ? to : from, .weight = t.weight},
            kNoSource, i);
    }
  };
  for (Ordinal i = 0; i < automaton.transitions.size(); ++i) {
    const TransitionDescription& t = automaton.transitions[i];
    const State target = t.read ? "reading " + std::to_string(i) : "in " + t.to;
    add({"in " + t.from, std::nullopt, t.predicate, t.instruction, target, t.weight}, i, kNoSource);
    if (automaton.initial.contains(t.from))
      add({"start", std::nullopt, t.predicate, t.instruction, target, t.weight}, i, kNoSource);
    if (t.read) read_from(target, t.read, "in " + t.to);
  }
  for (const State& q : automaton.final)
    add({.from = "in " + q, .to = "end"}, kNoSource, kNoSource);
  if (std::ranges::any_of(automaton.initial,
                          [&](const State& q) { return automaton.final.contains(q); }))
    add({.from = "start", .to = "end"}, kNoSource, kNoSource);
  read_from("end", std::nullopt, "end");
  return derived;
}

/// Pairs each state with each of the finite automaton.
Derived paired_states(const Derived& paths, const Nfa& nfa) {
  const auto& automaton = std::get<AutomatonDescription>(paths.model);
  const auto pair = [](const State& q, std::size_t p) { return std::to_string(p) + " " + q; };
  AutomatonDescription product{automaton.storage, automaton.semiring, {pair("start", 0)}};
  std::vector<Ordinal> sources;
  for (std::size_t p = 0; p < nfa.final.size(); ++p) {
    if (nfa.final[p]) product.final.insert(pair("end", p));
    for (std::size_t i = 0; i < automaton.transitions.size(); ++i) {
      charge(4);
      const TransitionDescription& t = automaton.transitions[i];
      if (t.read && nfa.transitions[paths.reads[i]].from != p) continue;
      product.transitions.push_back({pair(t.from, p), std::nullopt, t.predicate, t.instruction,
                                     pair(t.to, t.read ? nfa.transitions[paths.reads[i]].to : p),
                                     t.weight});
      sources.push_back(paths.sources[i]);
    }
  }
  return {std::move(product), std::move(sources)};
}

/// Bar-Hillel's construction. An item is a nonterminal with the states around each component, and
/// rules are applied to the items found so far until no new one arises.
class Intersection {
 public:
  Intersection(const Grammar& grammar, const Nfa& nfa)
      : nfa_(nfa), found_(grammar.nonterminals.size()) {
    for (std::size_t known = SIZE_MAX; known != numbers_.size();) {
      known = numbers_.size();
      rules.clear();
      sources.clear();
      for (const Rule& rule : grammar.rules) {
        walk(rule, 0, 0, {}, std::vector<const Ends*>(rule.children.size()));
        sources.resize(rules.size(), static_cast<Ordinal>(&rule - grammar.rules.data()));
      }
      for (const auto& entry : numbers_) found_[entry.first.first].insert(entry.first.second);
    }
    for (const auto& [item, number] : numbers_) {
      if (item.first == grammar.start[0] && item.second[0] == 0 && nfa.final[item.second[1]])
        start.push_back(number);
    }
  }

  [[nodiscard]] std::size_t items() const { return numbers_.size(); }

  std::vector<Rule> rules;
  std::vector<Ordinal> sources;
  std::vector<Ordinal> start;

 private:
  using Ends = std::vector<Ordinal>;

  /// Reads the rule from that token on. `ends` are the head's so far, the last being the state now.
  void walk(const Rule& rule, std::size_t component, std::size_t place, Ends ends,
            std::vector<const Ends*> children) {
    charge(4);
    if (component == rule.components.size()) {
      Rule erased{numbers_.try_emplace({rule.head, ends}, numbers_.size()).first->second,
                  {{}},
                  {},
                  rule.weight};
      for (Ordinal i = 0; i < children.size(); ++i) {
        erased.components[0].push_back({i, 0});
        erased.children.push_back(numbers_.at({rule.children[i], *children[i]}));
      }
      rules.push_back(std::move(erased));
    } else if (ends.size() == 2 * component) {
      ends.resize(ends.size() + 2);
      for (Ordinal p = 0; p < nfa_.final.size(); ++p) {
        ends[2 * component] = ends.back() = p;
        walk(rule, component, 0, ends, children);
      }
    } else if (place == rule.components[component].size()) {
      walk(rule, component + 1, 0, ends, children);
    } else {
      const Token token = rule.components[component][place];
      const Ordinal state = ends.back();
      const auto step = [&](Ordinal from, Ordinal to) {
        ends.back() = to;
        if (from == state) walk(rule, component, place + 1, ends, children);
      };
      if (token.is_terminal())
        return step(nfa_.transitions[token.index].from, nfa_.transitions[token.index].to);
      const Ends* const chosen = children[token.child];
      for (const Ends& item : found_[rule.children[token.child]]) {
        children[token.child] = &item;
        if (chosen == nullptr || chosen == &item)
          step(item[std::size_t{2} * token.index], item[std::size_t{2} * token.index + 1]);
      }
    }
  }

  const Nfa& nfa_;
  std::vector<std::set<Ends>> found_;  // By nonterminal.
  std::map<std::pair<Ordinal, Ends>, Ordinal> numbers_;
};

}  // namespace

RestrictedNfa restricted(const Nfa& nfa, const WordSet& words) {
  const std::size_t length = words.word.size();
  const std::size_t last = words.kind == WordSet::Kind::proper_prefix ? length + 1 : length;
  std::vector<std::pair<Ordinal, std::size_t>> pairs{{0, 0}};
  std::map<std::pair<Ordinal, std::size_t>, Ordinal> numbers{{{0, 0}, 0}};
  RestrictedNfa result{{{}}, {}};
  for (Ordinal from = 0; from < pairs.size(); ++from) {
    const auto [state, position] = std::pair(pairs[from]);
    result.nfa.final.push_back(nfa.final[state] && position == last);
    result.positions.push_back(position);
    charge(nfa.transitions.size() / 4);
    for (const Nfa::Transition& t : nfa.transitions) {
      if (t.from != state) continue;
      if (t.read &&
          (position < length ? *t.read != words.word[position] : words.kind == WordSet::Kind::word))
        continue;
      const std::pair next(t.to, t.read ? std::min(position + 1, last) : position);
      if (numbers.try_emplace(next, pairs.size()).second) pairs.push_back(next);
      result.nfa.transitions.push_back({from, t.read, numbers.at(next), t.weight});
    }
  }
  return result;
}

Derived along(const Model& model, const Nfa& nfa) {
  const auto* grammar = std::get_if<Grammar>(&model);
  return grammar != nullptr ? grammar_along(*grammar, nfa)
                            : automaton_along(std::get<AutomatonDescription>(model), nfa);
}

Derived erased_product(const Model& model, const Nfa& nfa) {
  const Derived paths = along(model, nfa);
  const auto* grammar = std::get_if<Grammar>(&paths.model);
  if (grammar == nullptr) return paired_states(paths, nfa);
  Intersection product(*grammar, nfa);
  Grammar erased{{}, {}, product.start, std::move(product.rules), grammar->semiring};
  while (erased.nonterminals.size() < product.items())
    erased.nonterminals.push_back(std::to_string(erased.nonterminals.size()));
  for (Ordinal& source : product.sources) source = paths.sources[source];
  return {std::move(erased), std::move(product.sources)};
}

}  // namespace stomata::reference
