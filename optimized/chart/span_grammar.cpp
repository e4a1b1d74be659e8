#include "stomata/optimized/chart/span_grammar.hpp"

#include "stomata/optimized/forest/best.hpp"

namespace stomata::optimized {

std::vector<Id> SpanGrammar::add_sums(const std::vector<Id>& leaves, Forest& forest) const {
  std::vector<Id> sums(symbols, kNone);
  std::vector<Id> open;
  const auto node_of = [&](Id symbol) {
    if (sums[symbol] == kNone) {
      sums[symbol] = forest.add_node();
      open.push_back(symbol);
    }
    return sums[symbol];
  };
  for (const Id leaf : leaves) forest.add({node_of(leaf)});
  std::vector<Id> known_children(productions.size(), 0);
  while (!open.empty()) {
    const Id child = open.back();
    open.pop_back();
    for (const Id user : users[child]) {
      const auto [head, left, right, label] = productions[user];
      if (++known_children[user] == (right == kNone ? 1 : 2))
        forest.add({node_of(head), sums[left], right == kNone ? kNone : sums[right], label});
    }
  }
  return sums;
}

SpanGrammar::SpanGrammar(Id symbol_count, std::vector<Production> all_productions, Budget& budget)
    : symbols(symbol_count),
      productions(std::move(all_productions)),
      users(symbols,
            [&](auto add) {
              for (Id i = 0; i < productions.size(); ++i) {
                add(productions[i].left, i);
                if (productions[i].right != kNone) add(productions[i].right, i);
              }
            }),
      of_head(symbols,
              [&](auto add) {
                for (Id i = 0; i < productions.size(); ++i) add(productions[i].head, i);
              }),
      only_children(symbols, [&](auto add) {
        for (const Production& production : productions) {
          if (production.right == kNone) add(production.head, production.left);
        }
      }) {
  Forest forest(budget);
  empties = add_sums({BinaryGrammar::kEmpty}, forest);
  const auto weight = [&](Id label, Id factor) {
    const Id node = forest.add_node();
    forest.add({node, factor, kNone, label});
    return node;
  };
  std::vector<std::pair<Id, Pair>> all_pairs;
  std::vector<Step> links;
  for (const auto& [head, left, right, label] : productions) {
    if (right == kNone) {
      links.push_back({head, left, weight(label, kNone)});
      continue;
    }
    all_pairs.emplace_back(head, Pair{left, right, weight(label, kNone)});
    if (empties[left] != kNone) links.push_back({head, right, weight(label, empties[left])});
    if (empties[right] != kNone) links.push_back({head, left, weight(label, empties[right])});
  }
  pairs = {symbols, all_pairs};
  if (std::optional<std::vector<Step>> closure = eliminate(symbols, links, forest)) {
    steps = std::move(*closure);
    circuit.emplace(forest, forest.heads(), budget);
  }
}

bool SpanGrammar::suits(std::size_t length, std::size_t bytes_per_span,
                        const Limits& limits) const {
  // With room for the padding of the rows, and for their table.
  const auto side = static_cast<double>(length + 16);
  const double spans = symbols * side * side / 2;
  const double megabytes = spans * static_cast<double>(bytes_per_span) / (1U << 20U);
  return circuit && length <= limits.thresholds.coarse_length && 2 * spans < kNone &&
         megabytes <= static_cast<double>(limits.megabytes) / 4;
}

std::vector<double> SpanGrammar::least_costs(const std::function<double(Id)>& cost_of) const {
  Budget budget(Limits::none());
  const OrderedForest& forest = circuit.value();
  const std::vector<double> ordered = inside_costs(forest, cost_of, budget);
  std::vector<double> costs(ordered.size());
  for (Id node = 0; node < forest.nodes(); ++node)
    costs[forest.original(node)] = std::min(ordered[node], 0x1p60);
  return costs;
}

SpanGrammar span_grammar_of(const Grammar& context_free, const Weights& weights, Budget& budget) {
  const Id first = BinaryGrammar::preterminal(count(context_free.terminals));
  Id symbols = first + count(context_free.nonterminals);
  std::vector<Production> productions;
  for (const Id start : context_free.start)
    productions.push_back({BinaryGrammar::kGoal, first + start});
  HashMap<std::uint64_t, Id> prefixes;
  for (Id label = 0; label < context_free.rules.size(); ++label) {
    if (weights.is_zero(label)) continue;
    const Rule& rule = context_free.rules[label];
    Id left = kNone;
    Id right = kNone;
    for (const Token& token : rule.components.front()) {
      if (right != kNone) {
        const auto [prefix, added] = prefixes.try_emplace(pair_key(left, right), symbols);
        if (added) productions.push_back({symbols++, left, right});
        left = prefix->second;
      }
      (left == kNone ? left : right) = token.is_terminal() ? BinaryGrammar::preterminal(token.index)
                                                           : first + rule.children[token.child];
    }
    productions.push_back(
        {first + rule.head, left == kNone ? BinaryGrammar::kEmpty : left, right, label});
  }
  return {symbols, std::move(productions), budget};
}

}  // namespace stomata::optimized
