#include "stomata/optimized/words/derivation.hpp"

namespace stomata::optimized {

Letters derive(const SupportGrammar& support, Task goal,
               const std::function<Expansion(const Task&)>& choose, Budget& budget) {
  struct Visit {
    Id nonterminal;
    Id rule;
  };
  std::vector<Visit> preorder;
  for (std::vector<Task> open{goal}; !open.empty();) {
    const Task task = open.back();
    open.pop_back();
    budget.spend(8);
    const bool leaf = support.rules_of(task.nonterminal).empty() ||  //
                      (task.length == 0 && task.step == kNone);
    const Expansion expansion = leaf ? Expansion{} : choose(task);
    preorder.push_back({task.nonterminal, expansion.rule});
    for (const Task& child : {expansion.right, expansion.left}) {
      if (child.nonterminal != kNone) open.push_back(child);
    }
  }

  // Backwards, a rule comes after its children, and the left child is on top.
  std::vector<std::vector<Letters>> tuples;
  for (auto step = preorder.rbegin(); step != preorder.rend(); ++step) {
    std::vector<Letters> tuple(support.fan_out(step->nonterminal));
    if (const Id terminal = support.terminal(step->nonterminal); terminal != kNone) {
      tuple[0].push_back(terminal);
    } else if (step->rule != kNone) {
      const SupportGrammar::Rule& rule = support.rules()[step->rule];
      const std::size_t children = rule.right == kNone ? 1 : 2;
      Letters* left = tuples.back().data();
      Letters* right = tuples[tuples.size() - children].data();
      Letters* component = tuple.data();
      for (const char part : support.yield(rule)) {
        if (part == ',') ++component;
        if (part == ',') continue;
        Letters& piece = part == '0' ? *left++ : *right++;
        budget.spend(1 + (component->empty() ? 0 : piece.size() / 16));
        component->empty() ? component->swap(piece) : void(*component += piece);
      }
      tuples.resize(tuples.size() - children);
    }
    tuples.push_back(std::move(tuple));
  }
  return tuples.back().front();
}

}  // namespace stomata::optimized
