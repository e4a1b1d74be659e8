#include "stomata/reference/computable/grammars/forest.hpp"

#include <deque>
#include <map>

#include "stomata/reference/computable/metering/spending.hpp"

namespace stomata::reference {
namespace {

using Span = std::pair<std::size_t, std::size_t>;
using Item = std::pair<std::uint32_t, std::vector<Span>>;
constexpr std::size_t kUnbound = SIZE_MAX;

/// Every derivable item: all rules are applied in all ways, until no item is new.
struct Chart {
  const Grammar& grammar;
  const Word& w;
  std::deque<Item> items{};
  std::map<Item, std::size_t> numbers{};
  std::map<std::size_t, std::set<Deduction>> deductions{};
  /// The items of a nonterminal whose given component begins at a given place.
  std::map<std::tuple<std::uint32_t, std::size_t, std::size_t>, std::vector<std::size_t>>
      beginning{};

  void fill() {
    for (std::size_t known = kUnbound; std::exchange(known, items.size()) != items.size();) {
      for (std::uint32_t r = 0; r < grammar.rules.size(); ++r) {
        Deduction deduction{r, std::vector(grammar.rules[r].children.size(), kUnbound)};
        place_component(deduction, {grammar.rules[r].head, {}});
      }
    }
  }

  /// Tries the head's next component at each place. With none left, the head is derived.
  void place_component(Deduction& deduction, Item head) {
    if (head.second.size() < grammar.rules[deduction.rule].components.size()) {
      head.second.emplace_back();
      for (std::size_t i = 0; i <= w.size(); ++i) {
        head.second.back().first = i;
        match(deduction, head, 0, i);
      }
      return;
    }
    const auto [known, is_new] = numbers.emplace(head, items.size());
    deductions[known->second].insert(deduction);
    if (!is_new) return;
    for (std::size_t k = 0; k < head.second.size(); ++k)
      beginning[{head.first, k, head.second[k].first}].push_back(items.size());
    items.push_back(head);
  }

  /// Matches the head's current component, from token j on, at place i of the word.
  void match(Deduction& deduction, Item& head, std::size_t j, std::size_t i) {
    spend();
    const Rule& rule = grammar.rules[deduction.rule];
    const std::vector<Token>& component = rule.components[head.second.size() - 1];
    if (j == component.size()) {
      head.second.back().second = i;
      place_component(deduction, head);
    } else if (const Token x = component[j]; x.is_terminal()) {
      if (i < w.size() && w[i] == grammar.terminals[x.index]) match(deduction, head, j + 1, i + 1);
    } else if (std::size_t& child = deduction.children[x.child]; child != kUnbound) {
      const Span span = items[child].second[x.index];
      if (span.first == i) match(deduction, head, j + 1, span.second);
    } else {
      for (const std::size_t item : std::vector(beginning[{rule.children[x.child], x.index, i}])) {
        child = item;
        match(deduction, head, j, i);
      }
      child = kUnbound;
    }
  }
};

}  // namespace

Forest forest_of(const Grammar& grammar, const Word& w) {
  Chart chart{grammar, w};
  chart.fill();
  Forest forest;
  for (const auto& [item, all] : chart.deductions)
    forest.deductions.emplace_back(all.begin(), all.end());
  for (const std::uint32_t start : grammar.start) {
    const auto goal = chart.numbers.find({start, {{0, w.size()}}});
    if (goal != chart.numbers.end()) forest.goals.push_back(goal->second);
  }
  return useful_part(std::move(forest));
}

}  // namespace stomata::reference
