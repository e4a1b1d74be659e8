#include "stomata/properties/oracle/difficulties.hpp"

#include <algorithm>

namespace stomata::properties::oracle {
namespace {

struct Letter {
  bool terminal = false;
  std::string name{};
  std::size_t component = 0;

  auto operator<=>(const Letter&) const = default;
};

struct Production {
  Letter head;
  std::vector<Letter> body{};
};

using Productions = std::vector<Production>;
using Letters = std::set<Letter>;

// No symbol of a drawn model has an empty name.
const Letter kStart{};
const Letter kEnd{.terminal = true};

/// Ex. 37: each component is derived by itself.
Productions skeleton(const Grammar& grammar) {
  const auto& names = grammar.nonterminals;
  Productions productions;
  for (const auto start : grammar.start) productions.push_back({kStart, {{false, names[start]}}});
  for (const Rule& rule : grammar.rules) {
    for (std::size_t i = 0; i < rule.components.size(); ++i) {
      Production production{{false, names[rule.head], i}};
      for (const Token& token : rule.components[i]) {
        production.body.push_back(
            token.is_terminal() ? Letter{true, grammar.terminals[token.index]}
                                : Letter{false, names[rule.children[token.child]], token.index});
      }
      productions.push_back(std::move(production));
    }
  }
  return productions;
}

/// The paths, whatever the storage says.
Productions skeleton(const AutomatonDescription& automaton) {
  Productions productions;
  for (const State& state : automaton.initial) productions.push_back({kStart, {{false, state}}});
  for (const State& state : automaton.final) productions.push_back({{false, state}});
  for (const TransitionDescription& transition : automaton.transitions) {
    Production production{{false, transition.from}};
    if (transition.read) production.body.push_back({true, *transition.read});
    production.body.push_back({false, transition.to});
    productions.push_back(std::move(production));
  }
  return productions;
}

bool has_empty_rule(const Grammar& grammar) {
  return std::ranges::any_of(grammar.rules, [](const Rule& rule) {
    return std::ranges::any_of(rule.components, [](const auto& one) { return one.empty(); });
  });
}

bool has_empty_rule(const AutomatonDescription& automaton) {
  return std::ranges::any_of(automaton.transitions, [](const auto& one) { return !one.read; });
}

/// The transitive closure of a relation between letters.
class Reach {
 public:
  void add(const Letter& from, const Letter& to) { steps_[from].insert(to); }

  /// In one step or more.
  [[nodiscard]] Letters from(const Letter& letter) const {
    Letters found;
    for (std::vector<Letter> open{letter}; !open.empty();) {
      const auto steps = steps_.find(open.back());
      open.pop_back();
      if (steps == steps_.end()) continue;
      for (const Letter& next : steps->second) {
        if (found.insert(next).second) open.push_back(next);
      }
    }
    return found;
  }

  [[nodiscard]] bool has_cycle() const {
    return std::ranges::any_of(
        steps_, [&](const auto& steps) { return from(steps.first).contains(steps.first); });
  }

 private:
  std::map<Letter, Letters> steps_;
};

struct Analysis {
  explicit Analysis(Productions all) : productions(std::move(all)) {
    for (bool grew = true; grew;) {
      grew = false;
      for (const Production& one : productions) {
        if (vanishes(one, 0, one.body.size())) grew |= nullable.insert(one.head).second;
      }
    }
    for (const Production& one : productions) {
      for (std::size_t i = 0; i < one.body.size() && vanishes(one, 0, i); ++i) {
        begins_with.add(one.head, one.body[i]);
        if (vanishes(one, i + 1, one.body.size())) derives.add(one.head, one.body[i]);
      }
    }
  }

  [[nodiscard]] bool vanishes(const Production& one, std::size_t from, std::size_t to) const {
    while (from < to && nullable.contains(one.body[from])) ++from;
    return from == to;
  }

  /// The letter, and all that its derivations may begin with.
  [[nodiscard]] Letters first(const Letter& letter) const {
    Letters letters = begins_with.from(letter);
    letters.insert(letter);
    return letters;
  }

  Productions productions;
  Letters nullable;
  Reach begins_with;
  Reach derives;
};

/// Leads from a nonterminal to the terminals that may follow it.
Reach followers(const Analysis& grammar) {
  Reach follow;
  follow.add(kStart, kEnd);
  for (const Production& one : grammar.productions) {
    for (std::size_t i = 0; i < one.body.size(); ++i) {
      if (one.body[i].terminal) continue;
      if (grammar.vanishes(one, i + 1, one.body.size())) follow.add(one.body[i], one.head);
      for (std::size_t j = i + 1; j < one.body.size() && grammar.vanishes(one, i + 1, j); ++j) {
        for (const Letter& next : grammar.first(one.body[j])) {
          if (next.terminal) follow.add(one.body[i], next);
        }
      }
    }
  }
  return follow;
}

/// Productions, each with the place of its dot.
using Items = std::set<std::pair<const Production*, std::size_t>>;

void predict(const Analysis& grammar, const Letter& letter, Items& items) {
  const Letters heads = grammar.first(letter);
  for (const Production& one : grammar.productions) {
    if (heads.contains(one.head)) items.emplace(&one, 0);
  }
}

bool is_slr(const Analysis& grammar) {
  const Reach follow = followers(grammar);
  std::vector<Items> open(1);
  predict(grammar, kStart, open.front());
  for (std::set<Items> seen; !open.empty();) {
    const Items items = std::move(open.back());
    open.pop_back();
    std::map<Letter, Items> shifts;
    Letters reducing;
    for (const auto& [production, dot] : items) {
      const std::vector<Letter>& body = production->body;
      if (dot < body.size()) {
        shifts[body[dot]].emplace(production, dot + 1);
        if (dot + 1 < body.size()) predict(grammar, body[dot + 1], shifts[body[dot]]);
        continue;
      }
      for (const Letter& next : follow.from(production->head)) {
        if (next.terminal && !reducing.insert(next).second) return false;
      }
    }
    for (const auto& [letter, target] : shifts) {
      if (reducing.contains(letter)) return false;
      if (seen.insert(target).second) open.push_back(target);
    }
  }
  return true;
}

}  // namespace

bool has_only(const Instance& instance, const Difficulties& allowed) {
  if (allowed.empty_rules && allowed.cycles && allowed.left_recursion && allowed.ambiguity)
    return true;
  const auto test = [&](const auto& model) {
    const Analysis grammar(skeleton(model));
    return (allowed.empty_rules || !has_empty_rule(model)) &&
           (allowed.cycles || !grammar.derives.has_cycle()) &&
           (allowed.left_recursion || !grammar.begins_with.has_cycle()) &&
           (allowed.ambiguity || is_slr(grammar));
  };
  return std::visit(test, instance.model);
}

}  // namespace stomata::properties::oracle
