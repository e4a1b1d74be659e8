#include "stomata/reference/all_words/outlines.hpp"

#include <unordered_map>

#include "stomata/reference/certificates/languages.hpp"

namespace stomata::certificates {
namespace {

/// A rule for each step: its children, and then what its transition reads.
Grammar grammar_of_steps(const Hypergraph& graph, const reference::Automaton& m,
                         const std::set<Symbol>& alphabet) {
  Grammar grammar{.terminals = {alphabet.begin(), alphabet.end()}};
  if (graph.goal != kNoIndex) grammar.start = {graph.goal};
  for (Index head = 0; head < graph.steps.size(); ++head) {
    grammar.nonterminals.push_back(std::to_string(head));
    for (const auto& [label, left, right] : graph.steps[head]) {
      charge(16);
      Rule& rule = grammar.rules.emplace_back(Rule{head, {{}}});
      for (const Index child : {left, right}) {
        if (child == kNoIndex) continue;
        rule.components[0].push_back({static_cast<Index>(rule.children.size()), 0});
        rule.children.push_back(child);
      }
      if (label == kNoIndex || !m.transitions[label].read) continue;
      const auto terminal = std::ranges::lower_bound(grammar.terminals, *m.transitions[label].read);
      rule.components[0].push_back(
          {Token::kTerminal, static_cast<Index>(terminal - grammar.terminals.begin())});
    }
  }
  return grammar;
}

/// An item for each state, and then the goal.
Hypergraph paths_of_control(const NumberedAutomaton& automaton, const std::vector<bool>& absent) {
  const auto states = static_cast<Index>(automaton.final.size());
  Hypergraph graph{std::vector<std::vector<Step>>(states + 1), states};
  graph.steps[0].emplace_back();
  for (Index state = 0; state < states; ++state) {
    if (automaton.final[state]) graph.steps[states].push_back({.left = state});
    for (const Index t : automaton.leaving[state]) {
      if (t >= absent.size() || !absent[t]) graph.steps[automaton.targets[t]].push_back({t, state});
    }
  }
  return graph;
}

/// Under `cf`, `up` may meet any label. But a tree has only the labels that a run has written, so
/// a transition that tests for another one is in no run.
void mark_unwritten_labels(const AutomatonDescription& m, std::vector<bool>& absent) {
  std::set<State> reached = m.initial;
  std::set<Symbol> written;
  std::vector<bool> unused(m.transitions.size(), true);
  absent.resize(unused.size());
  const auto may_hold = [&](const Operation& test) {
    return test.name != "top" || written.contains(test.arguments.at(0));
  };
  for (bool grown = true; std::exchange(grown, false);) {
    charge(4 * unused.size());
    for (std::size_t i = 0; i < unused.size(); ++i) {
      const TransitionDescription& t = m.transitions[i];
      if (!unused[i] || absent[i] || !reached.contains(t.from) || !may_hold(t.predicate) ||
          !may_hold(t.instruction.guard))
        continue;
      unused[i] = false;
      grown = true;
      reached.insert(t.to);
      written.insert(t.instruction.action.arguments.begin(), t.instruction.action.arguments.end());
    }
  }
  absent = unused;
}

/// The heads of which some body has only symbols that are marked, at first or by this rule.
std::vector<bool> deriving_only(const Cfg& cfg, std::vector<bool> marked) {
  std::vector<std::vector<Index>> users(cfg.symbols);
  std::vector<std::size_t> missing(cfg.productions.size());
  std::vector<Index> complete;
  for (Index i = 0; i < cfg.productions.size(); ++i) {
    for (const char32_t symbol : cfg.productions[i].body) {
      if (!marked[symbol]) users[symbol].push_back(i);
      missing[i] += marked[symbol] ? 0 : 1;
    }
    if (missing[i] == 0) complete.push_back(i);
  }
  for (std::size_t i = 0; i < complete.size(); ++i) {
    const char32_t head = cfg.productions[complete[i]].head;
    charge(4);
    if (marked[head]) continue;
    marked[head] = true;
    for (const Index user : users[head]) {
      if (--missing[user] == 0) complete.push_back(user);
    }
  }
  return marked;
}

void drop_unproductive(Cfg& cfg) {
  std::vector<bool> productive(cfg.terminals, true);
  productive.resize(cfg.symbols);
  productive = deriving_only(cfg, productive);
  std::erase_if(cfg.productions, [&](const Cfg::Production& production) {
    return !std::ranges::all_of(production.body,
                                [&](char32_t symbol) { return productive[symbol]; });
  });
}

/// Each body comes with every choice of its nullable symbols left out, unless nothing remains.
void drop_empty_bodies(Cfg& cfg, const std::vector<bool>& nullable) {
  for (const Cfg::Production& production : std::exchange(cfg.productions, {})) {
    std::set<Form> bodies{{}};
    for (const char32_t symbol : production.body) {
      for (const Form& body : std::exchange(bodies, {})) {
        charge(16);
        bodies.insert(body + symbol);
        if (nullable[symbol]) bodies.insert(body);
      }
    }
    bodies.erase(Form());
    for (const Form& body : bodies) cfg.productions.push_back({production.head, body});
  }
  drop_unproductive(cfg);
}

/// Nonterminals that derive each other by unit productions become the least of them.
void drop_unit_cycles(Cfg& cfg) {
  const auto by_head = cfg.by_head();
  std::vector<std::set<char32_t>> below(cfg.symbols);
  for (char32_t symbol = 0; symbol < cfg.symbols; ++symbol) {
    for (Form open{symbol}; !open.empty();) {
      const char32_t next = open.back();
      open.pop_back();
      if (!below[symbol].insert(next).second) continue;
      charge(8 + by_head[next].size());
      for (const Index i : by_head[next]) {
        const Form& body = cfg.productions[i].body;
        if (body.size() == 1 && body[0] >= cfg.terminals) open += body[0];
      }
    }
  }
  Form least;
  for (char32_t symbol = 0; symbol < cfg.symbols; ++symbol)
    least += *std::ranges::find_if(below[symbol],
                                   [&](char32_t other) { return below[other].contains(symbol); });
  std::set<std::pair<char32_t, Form>> seen;
  for (Cfg::Production& production : std::exchange(cfg.productions, {})) {
    production.head = least[production.head];
    for (char32_t& symbol : production.body) symbol = least[symbol];
    if (production.body != Form{production.head} &&
        seen.emplace(production.head, production.body).second)
      cfg.productions.push_back(std::move(production));
  }
}

}  // namespace

Hypergraph all_items(DeductionSystem& system, const std::vector<bool>& absent,
                     std::vector<Item>& items) {
  Hypergraph graph;
  std::unordered_map<Item, Index> numbers;
  const Derive derive = [&](const Item& head, Step step) {
    charge(8);
    if (step.label < absent.size() && absent[step.label]) return;
    const auto [entry, is_new] = numbers.try_emplace(head, items.size());
    if (is_new) items.push_back(head);
    graph.steps.resize(items.size());
    graph.steps[entry->second].push_back(step);
  };
  system.begin(derive);
  for (Index i = 0; i < items.size(); ++i) {
    if (items[i].empty()) {
      graph.goal = i;
    } else {
      system.take(Item(items[i]), i, derive);
    }
  }
  return graph;
}

Grammar grammar_of(const Subject& given, Abstraction abstraction, bool with_zero_runs) {
  const Subject& subject =
      abstraction == Abstraction::cf ? given.about(Evidence::About::cf) : given;
  std::vector<bool> absent = with_zero_runs ? std::vector<bool>{} : subject.zero_weights();
  const auto* described = std::get_if<AutomatonDescription>(&given.model());
  if (abstraction == Abstraction::cf && described != nullptr && given.approx().empty())
    mark_unwritten_labels(*described, absent);
  if (subject.grammar() != nullptr) {
    Grammar grammar = *subject.grammar();
    grammar.semiring = kind_name(SemiringKind::boolean);
    std::size_t number = 0;
    for (Rule& rule : std::exchange(grammar.rules, {})) {
      rule.weight.clear();
      if (with_zero_runs || !absent[number++]) grammar.rules.push_back(std::move(rule));
    }
    return grammar;
  }
  const reference::Automaton& m = subject.automaton().m;
  const std::set<Symbol> alphabet = symbols_of(subject.model());
  if (abstraction == Abstraction::control)
    return grammar_of_steps(paths_of_control(subject.automaton(), absent), m, alphabet);
  const bool stack =
      !m.storage.configurations.largest &&
      (m.storage.initial.is<reference::Stack>() || m.storage.initial.is<reference::Natural>());
  const Input input = all_words(subject, SIZE_MAX);
  const auto system =
      subject.system(stack ? Evidence::Method::summaries : Evidence::Method::configurations, input);
  std::vector<Item> items;
  return grammar_of_steps(all_items(*system, absent, items), m, alphabet);
}

Cfg cfg_of(const Grammar& grammar, const std::vector<Symbol>& alphabet) {
  const auto terminals = static_cast<char32_t>(alphabet.size());
  Cfg cfg{terminals, terminals + 1, terminals};
  Numbering<std::pair<Index, Index>> components;
  const auto symbol_for = [&](Index nonterminal, Index component) -> char32_t {
    return terminals + 1 + components({nonterminal, component});
  };
  for (const Index start : grammar.start)
    cfg.productions.push_back({cfg.start, {symbol_for(start, 0)}});
  for (Index i = 0; i < grammar.rules.size(); ++i) {
    const Rule& rule = grammar.rules[i];
    for (Index c = 0; c < rule.components.size(); ++c) {
      Form& body =
          cfg.productions.emplace_back(Cfg::Production{symbol_for(rule.head, c), {}, i}).body;
      charge(8 + 4 * rule.components[c].size());
      for (const Token& token : rule.components[c]) {
        body += token.is_terminal()
                    ? static_cast<char32_t>(
                          std::ranges::lower_bound(alphabet, grammar.terminals[token.index]) -
                          alphabet.begin())
                    : symbol_for(rule.children[token.child], token.index);
      }
    }
  }
  cfg.symbols += components.size();
  drop_unproductive(cfg);
  const auto by_head = cfg.by_head();
  std::vector<bool> reached(cfg.symbols);
  for (Form open{cfg.start}; !open.empty();) {
    const char32_t symbol = open.back();
    open.pop_back();
    if (reached[symbol]) continue;
    reached[symbol] = true;
    for (const Index i : by_head[symbol]) open += cfg.productions[i].body;
  }
  std::erase_if(cfg.productions,
                [&](const Cfg::Production& production) { return !reached[production.head]; });
  return cfg;
}

std::vector<bool> nullable_symbols(const Cfg& cfg) {
  return deriving_only(cfg, std::vector<bool>(cfg.symbols));
}

CfgPair pair_of(const Subject& left, const Subject& right) {
  std::set<Symbol> symbols = symbols_of(left.model());
  symbols.merge(symbols_of(right.model()));
  const std::vector<Symbol> alphabet(symbols.begin(), symbols.end());
  const auto terminals = static_cast<char32_t>(alphabet.size());
  CfgPair pair{{terminals, terminals}};
  for (const std::size_t side : {0, 1}) {
    const Grammar grammar = grammar_of(side == 0 ? left : right, Abstraction::none, false);
    if (!is_context_free(grammar))
      throw Rejected("an inclusion is proved only of context-free grammars");
    Cfg cfg = cfg_of(grammar, alphabet);
    const std::vector<bool> nullable = nullable_symbols(cfg);
    drop_empty_bodies(cfg, nullable);
    drop_unit_cycles(cfg);
    const char32_t shift = pair.both.symbols - terminals;
    for (Cfg::Production& production : cfg.productions) {
      production.head += shift;
      for (char32_t& symbol : production.body) symbol += symbol < terminals ? 0 : shift;
      pair.both.productions.push_back(std::move(production));
    }
    pair.has_empty_word.at(side) = nullable[cfg.start];
    pair.starts.at(side) = cfg.start + shift;
    pair.first_of_second = std::exchange(pair.both.symbols, cfg.symbols + shift);
  }
  return pair;
}

}  // namespace stomata::certificates
