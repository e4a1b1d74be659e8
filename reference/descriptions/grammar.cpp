#include "stomata/reference/descriptions/grammar.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata {
namespace {

[[noreturn]] void refuse(const Grammar& grammar, const Rule& rule, const std::string& fault) {
  throw InputError(fmt::format("the rule {} {}", show(grammar, rule), fault));
}

void check_indices(const Grammar& grammar) {
  const auto unknown = [&](std::uint32_t symbol) { return symbol >= grammar.nonterminals.size(); };
  if (std::ranges::any_of(grammar.start, unknown)) throw InputError("unknown start symbol");
  for (const Rule& rule : grammar.rules) {
    bool sound = !unknown(rule.head) && std::ranges::none_of(rule.children, unknown);
    for (const auto& component : rule.components) {
      for (const Token& token : component) {
        sound = sound && (token.is_terminal() ? token.index < grammar.terminals.size()
                                              : token.child < rule.children.size());
      }
    }
    if (!sound || rule.components.empty()) {
      throw InputError(
          fmt::format("rule {} has no component, or names a symbol or child that "
                      "does not exist",
                      &rule - grammar.rules.data() + 1));
    }
  }
}

/// Every component of every child is used exactly once. A fan-out of 0 is not known yet.
void check_linear(const Grammar& grammar, const Rule& rule, std::vector<std::size_t>& fan_out,
                  std::vector<Token>& variables) {
  variables.clear();
  for (const auto& component : rule.components) {
    std::ranges::remove_copy_if(component, std::back_inserter(variables), &Token::is_terminal);
  }
  std::ranges::sort(variables);
  if (std::ranges::adjacent_find(variables) != variables.end()) {
    refuse(grammar, rule, "is a copying rule: it uses a component twice");
  }
  auto next = variables.begin();
  for (std::uint32_t child = 0; child < rule.children.size(); ++child) {
    std::size_t used = 0;
    std::size_t needed = 1;
    for (; next != variables.end() && next->child == child; ++next, ++used) {
      needed = std::size_t{next->index} + 1;
    }
    const Symbol& name = grammar.nonterminals[rule.children[child]];
    std::size_t& components = fan_out[rule.children[child]];
    if (components == 0) components = needed;
    if (needed > components) {
      refuse(grammar, rule,
             fmt::format("needs {} components of {}, which has {}", needed, name, components));
    }
    if (used < components) {
      refuse(grammar, rule, fmt::format("is a deleting rule: it drops a component of {}", name));
    }
  }
}

}  // namespace

bool is_context_free(const Grammar& grammar) {
  return std::ranges::all_of(grammar.rules,
                             [](const Rule& rule) { return rule.components.size() == 1; });
}

std::string show(const Grammar& grammar, const Rule& rule) {
  std::string components;
  for (const auto& component : rule.components) {
    components += components.empty() ? "[" : ", [";
    for (const Token& token : component) {
      if (&token != component.data()) components += ", ";
      components += token.is_terminal() ? "T " + grammar.terminals[token.index]
                                        : fmt::format("Var {} {}", token.child, token.index);
    }
    components += "]";
  }
  std::string children;
  for (const std::uint32_t child : rule.children) {
    children += (children.empty() ? "" : ", ") + grammar.nonterminals[child];
  }
  return fmt::format("{} → [{}] ({})", grammar.nonterminals[rule.head], components, children);
}

void validate(const Grammar& grammar) {
  check_indices(grammar);
  const AnySemiring& semiring = semiring_named(grammar.semiring);
  std::vector<std::size_t> fan_out(grammar.nonterminals.size(), 0);
  for (const std::uint32_t start : grammar.start) fan_out[start] = 1;
  for (const Rule& rule : grammar.rules) {
    std::size_t& components = fan_out[rule.head];
    if (components == 0) components = rule.components.size();
    if (components != rule.components.size()) {
      refuse(grammar, rule,
             fmt::format("has fan-out {}, but {} has fan-out {}", rule.components.size(),
                         grammar.nonterminals[rule.head], components));
    }
    if (!semiring.laws().commutative && semiring.read(rule.weight) != semiring.one()) {
      refuse(grammar, rule,
             fmt::format("has a weight in {}, whose product does not commute", grammar.semiring));
    }
  }
  std::vector<Token> variables;
  for (const Rule& rule : grammar.rules) check_linear(grammar, rule, fan_out, variables);
}

}  // namespace stomata
