#include "stomata/optimized/coarse_to_fine/split_grammar.hpp"

namespace stomata::optimized {
namespace {

std::vector<Production> productions_of(const BinaryGrammar& grammar) {
  std::vector<Production> productions;
  productions.reserve(grammar.rules.size());
  for (const auto& [head, left, right, yield, label, unused] : grammar.rules) {
    const bool mirrored = grammar.yields[yield].front() == '1';
    productions.push_back({head, mirrored ? right : left, mirrored ? left : right, label});
  }
  return productions;
}

}  // namespace

SplitGrammar::SplitGrammar(const CostGrammar& level, Budget& budget)
    : first_symbol(level.images),
      costs(level.costs),
      spans(count(level.binary.nonterminals), productions_of(level.binary), budget),
      has_empty(!spans.users[BinaryGrammar::kEmpty].empty()) {
  if (!spans.circuit) return;
  for (const double cost : spans.least_costs([&](Id label) { return costs[label]; }))
    circuit_costs.push_back(static_cast<Cost>(cost));
}

}  // namespace stomata::optimized
