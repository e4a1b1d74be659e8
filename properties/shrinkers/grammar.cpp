#include <algorithm>
#include <cstdint>

#include "stomata/properties/shrinkers/edits.hpp"

namespace stomata::properties {
namespace {

/// Renumbers a reference into a list that loses the element `dropped`, for which `by` stands in.
void renumber(std::uint32_t& index, std::uint32_t dropped, std::uint32_t by) {
  if (index == dropped) index = by;
  if (index > dropped) --index;
}

void drop_nonterminal(Instance& instance, std::uint32_t dropped, std::uint32_t by) {
  auto& grammar = std::get<Grammar>(instance.model);
  for (auto& strategy : instance.chain) strategy.labels.erase(grammar.nonterminals[dropped]);
  erase_at(grammar.nonterminals, dropped);
  if (std::ranges::count(grammar.start, by) > 0) std::erase(grammar.start, dropped);
  for (std::uint32_t& start : grammar.start) renumber(start, dropped, by);
  for (Rule& rule : grammar.rules) {
    renumber(rule.head, dropped, by);
    for (std::uint32_t& child : rule.children) renumber(child, dropped, by);
  }
}

void drop_terminal(Grammar& grammar, std::uint32_t dropped) {
  erase_at(grammar.terminals, dropped);
  for (Rule& rule : grammar.rules) {
    for (auto& component : rule.components) {
      for (Token& token : component) {
        if (token.is_terminal()) renumber(token.index, dropped, 0);
      }
    }
  }
}

void drop_child(Rule& rule, std::uint32_t dropped) {
  erase_at(rule.children, dropped);
  for (auto& component : rule.components) {
    std::erase_if(component, [&](const Token& token) { return token.child == dropped; });
    for (Token& token : component) {
      if (!token.is_terminal()) renumber(token.child, dropped, dropped);
    }
  }
}

/// Lowers a nonterminal's fan-out by joining its components `last - 1` and `last`.
void join_components(Grammar& grammar, std::uint32_t nonterminal, std::uint32_t last) {
  for (Rule& rule : grammar.rules) {
    for (auto& component : rule.components) {
      std::erase_if(component, [&](const Token& token) {
        return !token.is_terminal() && rule.children[token.child] == nonterminal &&
               token.index == last;
      });
    }
    if (rule.head != nonterminal) continue;
    auto& joined = rule.components[last - 1];
    joined.insert(joined.end(), rule.components[last].begin(), rule.components[last].end());
    rule.components.pop_back();
  }
}

void edit_rule(Edits& edits, const Grammar& grammar, std::size_t place) {
  const Rule& rule = grammar.rules[place];
  for (std::uint32_t child = 0; child < rule.children.size(); ++child) {
    drop_child(edits.grammar().rules[place], child);
    for (const Symbol& terminal : grammar.terminals) {
      drop_child(edits.grammar().rules[place], child);
      edits.also_without(terminal);
    }
  }
  for (std::size_t component = 0; component < rule.components.size(); ++component) {
    for (std::size_t i = 0; i < rule.components[component].size(); ++i) {
      const Token token = rule.components[component][i];
      if (!token.is_terminal()) continue;
      erase_at(edits.grammar().rules[place].components[component], i);
      edits.also_without(grammar.terminals[token.index]);
    }
  }
  if (const auto fan_out = static_cast<std::uint32_t>(rule.components.size()); fan_out > 1) {
    join_components(edits.grammar(), rule.head, fan_out - 1);
  }
}

}  // namespace

void edit_grammar(Edits& edits, const Grammar& grammar) {
  for (std::size_t i = 0; i < grammar.rules.size(); ++i) {
    erase_at(edits.grammar().rules, i);
    for (const std::uint32_t child : grammar.rules[i].children) {
      Grammar& restarted = edits.grammar();
      erase_at(restarted.rules, i);
      restarted.start = {child};
    }
  }
  for (const std::uint32_t start : grammar.start) edits.grammar().start = {start};
  for (std::uint32_t dropped = 0; dropped < grammar.nonterminals.size(); ++dropped) {
    for (std::uint32_t by = 0; by < grammar.nonterminals.size(); ++by) {
      if (by != dropped) drop_nonterminal(edits.copy(), dropped, by);
    }
  }
  for (std::uint32_t dropped = 1; dropped < grammar.terminals.size(); ++dropped) {
    drop_terminal(edits.grammar(), dropped);
    edits.replace_in_words(grammar.terminals[dropped], grammar.terminals[0]);
  }
  for (std::size_t i = 0; i < grammar.rules.size(); ++i) edit_rule(edits, grammar, i);
}

}  // namespace stomata::properties
