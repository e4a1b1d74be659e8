#include "stomata/properties/differential/variants.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace stomata::properties {
namespace {

Symbol other_name(const Symbol& name) {
  std::string other;
  for (const char c : name) other += fmt::format("{:02x}", 255 - static_cast<unsigned char>(c));
  return other;
}

void rename(AutomatonDescription& automaton) {
  for (std::set<State>* states : {&automaton.initial, &automaton.final}) {
    for (const State& state : std::exchange(*states, {})) states->insert(other_name(state));
  }
  for (TransitionDescription& transition : automaton.transitions) {
    transition.from = other_name(transition.from);
    transition.to = other_name(transition.to);
    if (transition.read) transition.read = other_name(*transition.read);
  }
}

void rename(Grammar& grammar) {
  const auto mirror = [](std::uint32_t& index, const std::vector<Symbol>& all) {
    index = static_cast<std::uint32_t>(all.size()) - 1 - index;
  };
  for (std::vector<Symbol>* symbols : {&grammar.nonterminals, &grammar.terminals}) {
    std::ranges::reverse(*symbols);
    std::ranges::transform(*symbols, symbols->begin(), other_name);
  }
  for (std::uint32_t& start : grammar.start) mirror(start, grammar.nonterminals);
  for (Rule& rule : grammar.rules) {
    mirror(rule.head, grammar.nonterminals);
    for (std::uint32_t& child : rule.children) mirror(child, grammar.nonterminals);
    for (std::vector<Token>& component : rule.components) {
      for (Token& token : component) {
        if (token.is_terminal()) mirror(token.index, grammar.terminals);
      }
    }
  }
}

void reorder(AutomatonDescription& automaton) { std::ranges::reverse(automaton.transitions); }

void reorder(Grammar& grammar) {
  std::ranges::reverse(grammar.rules);
  for (Rule& rule : grammar.rules) {
    std::ranges::reverse(rule.children);
    const auto last = static_cast<std::uint32_t>(rule.children.size() - 1);
    for (std::vector<Token>& component : rule.components) {
      for (Token& token : component) {
        if (!token.is_terminal()) token.child = last - token.child;
      }
    }
  }
}

/// The first half tests and weighs; the second reads and acts.
void split(AutomatonDescription& automaton) {
  std::vector<TransitionDescription>& all = automaton.transitions;
  for (std::size_t i = 0, size = all.size(); i < size; i += 3) {
    const State middle = "half" + std::to_string(i);
    TransitionDescription first{.from = std::exchange(all[i].from, middle),
                                .predicate = std::exchange(all[i].predicate, {"any"}),
                                .to = middle,
                                .weight = std::exchange(all[i].weight, "")};
    all.push_back(std::move(first));
  }
}

/// The first half weighs, and hands on the components that the second derives.
void split(Grammar& grammar) {
  std::vector<Rule>& all = grammar.rules;
  for (std::size_t i = 0, size = all.size(); i < size; i += 3) {
    const auto middle = static_cast<std::uint32_t>(grammar.nonterminals.size());
    grammar.nonterminals.push_back("Half" + std::to_string(i));
    Rule first{std::exchange(all[i].head, middle), {}, {middle}, std::exchange(all[i].weight, "")};
    for (std::uint32_t k = 0; k < all[i].components.size(); ++k)
      first.components.push_back({{0, k}});
    all.push_back(std::move(first));
  }
}

}  // namespace

Instance renamed(Instance instance) {
  std::visit([](auto& model) { rename(model); }, instance.model);
  for (Word& word : instance.words) std::ranges::transform(word, word.begin(), other_name);
  return instance;
}

Instance reordered(Instance instance) {
  std::visit([](auto& model) { reorder(model); }, instance.model);
  return instance;
}

Instance reversed(Instance instance) {
  for (Rule& rule : std::get<Grammar>(instance.model).rules) {
    for (std::vector<Token>& component : rule.components) std::ranges::reverse(component);
  }
  for (Word& word : instance.words) std::ranges::reverse(word);
  return instance;
}

Instance split_in_two(Instance instance) {
  std::visit([](auto& model) { split(model); }, instance.model);
  return instance;
}

}  // namespace stomata::properties
