#include "stomata/optimized/words/continuation.hpp"

#include "stomata/optimized/products/product_forest.hpp"

namespace stomata::optimized {

// The automaton has the positions of the word and one more, `beyond`: any terminal leads there from
// anywhere. The derivations of the product then show where a word can leave the given one.
Prefix longest_prefix(const SupportGrammar& support, const std::vector<Id>& word, Budget& budget) {
  const Id beyond = count(word) + 1;
  Listing automaton{{}, std::vector(beyond + 1, true)};
  for (Id i = 0; i <= beyond; ++i) {
    auto& arcs = automaton.arcs.emplace_back();
    budget.spend(support.terminals());
    if (i < word.size() && word[i] != kNone) arcs.push_back({word[i], kNone, i + 1});
    for (Id terminal = 0; terminal < support.terminals(); ++terminal)
      arcs.push_back({terminal, kNone, beyond});
  }
  const ProductForest product = product_forest(support, automaton, budget);
  const OrderedForest used(product.forest, budget);
  Prefix prefix;
  for (Id node = 0; node < used.nodes(); ++node) {
    const auto [nonterminal, from, to] = product.items[used.original(node)];
    const Id terminal = support.terminal(nonterminal);
    const bool leaves = terminal != kNone && from != beyond && to == beyond;
    const bool ends = nonterminal == BinaryGrammar::kGoal && to != beyond;
    const std::size_t length = leaves ? from : ends ? to : 0;
    if (length > prefix.length) prefix = {length};
    if (leaves && length == prefix.length) prefix.next.push_back(terminal);
    if (ends && length == prefix.length) prefix.is_word = true;
  }
  return prefix;
}

}  // namespace stomata::optimized
